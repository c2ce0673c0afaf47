import { floatText, reason } from '../support/explanation.js';
import { decodeLength } from './norms.js';
import type { Similarity } from './similarity.js';

const { fround, sqrt } = Math;

export function classicIdf(docFreq: number, docCount: number): number {
  return fround(Math.log((docCount + 1) / (docFreq + 1)) + 1);
}

const tf = (freq: number): number => fround(sqrt(freq));
const lengthNorm = (norm: number): number => fround(1 / sqrt(Math.max(1, decodeLength(norm))));

/** Lucene's classic TF-IDF: sqrt(freq) * idf / sqrt(length). */
export const classic: Similarity = {
  formula(boost, { docCount }, terms) {
    const idf = fround(terms.reduce((sum, term) => sum + classicIdf(term.docFreq, docCount), 0));
    const weight = fround(boost * idf);
    const score = (freq: number, norm: number): number => fround(fround(tf(freq) * weight) * lengthNorm(norm));
    return {
      monotonic: true,
      score,
      explain(freq, norm) {
        const idfs = terms.map(({ docFreq }) =>
          reason(classicIdf(docFreq, docCount), 'idf, computed as log((docCount+1)/(docFreq+1)) + 1 from:', [
            reason(docFreq, 'docFreq, number of documents containing term'),
            reason(docCount, 'docCount, total number of documents with field'),
          ]),
        );
        const factors = [
          idfs.length > 1 ? reason(idf, 'idf(), sum of:', idfs, 'sum') : idfs[0],
          reason(tf(freq.value), `tf(freq=${floatText(freq.value)}), with freq of:`, [freq]),
          reason(lengthNorm(norm), 'fieldNorm'),
        ];
        if (boost !== 1) factors.unshift(reason(boost, 'boost'));
        return reason(score(freq.value, norm), `score(freq=${floatText(freq.value)}), product of:`, factors, 'product');
      },
    };
  },
};
