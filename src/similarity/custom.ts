import { fail, show } from '../support/errors.js';
import { reason } from '../support/explanation.js';
import { decodeLength } from './norms.js';
import type { CustomSimilarity, Similarity, TermMatch } from './similarity.js';

export function adaptSimilarity(name: string, custom: CustomSimilarity): Similarity {
  return {
    formula(boost, { docCount, sumTotalTermFreq }, terms) {
      const averageLength = sumTotalTermFreq / docCount;
      const matches = terms.map(({ docFreq, totalTermFreq }): TermMatch => ({
        freq: 0,
        length: 0,
        docFreq,
        totalTermFreq,
        docCount,
        averageLength,
      }));
      const score = (freq: number, norm: number): number => {
        let sum = 0;
        for (const match of matches) {
          match.freq = freq;
          match.length = decodeLength(norm);
          sum += custom.score(match);
        }
        if (sum >= 0) return Math.fround(boost * sum);
        return fail('script_error', `The similarity "${name}" gave ${show(sum)}. A score must be 0 or more.`);
      };
      return {
        monotonic: custom.monotonic === true,
        score,
        explain: (freq, norm) =>
          reason(score(freq.value, norm), `score(${name}), computed from:`, [
            reason(boost, 'boost'),
            ...matches.flatMap((match) => Object.entries(match).map(([key, value]) => reason(value, key))),
          ]),
      };
    },
  };
}
