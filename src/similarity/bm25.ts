import { floatText, reason, type Reason } from '../support/explanation.js';
import type { Configurable } from '../support/registry.js';
import { decodeLength } from './norms.js';
import type { FieldStatistics, Formula, Similarity, TermStatistics } from './similarity.js';

const { fround } = Math;

/** The length part of BM25 for one average length. */
interface Saturation {
  readonly k1: number;
  readonly b: number;
  readonly averageLength: number;
  /** 1 / (k1 * (1 - b + b * length / averageLength)), by length byte. */
  readonly inverse: Float32Array;
}

function idf(docFreq: number, docCount: number): number {
  return fround(Math.log(1 + (docCount - docFreq + 0.5) / (docFreq + 0.5)));
}

class Bm25Formula implements Formula {
  readonly monotonic = true;
  private readonly weight: number;
  private readonly inverse: Float32Array;

  constructor(
    private readonly boost: number,
    private readonly saturation: Saturation,
    private readonly docCount: number,
    private readonly terms: readonly TermStatistics[],
  ) {
    this.weight = fround(boost * this.idfSum());
    this.inverse = saturation.inverse;
  }

  private idfSum(): number {
    let sum = 0;
    for (const term of this.terms) sum += idf(term.docFreq, this.docCount);
    return fround(sum);
  }

  // weight * x / (1 + x), arranged so that each float32 step is monotonic in freq and length, and so is the result.
  score(freq: number, norm: number): number {
    return fround(this.weight - fround(this.weight / this.divisor(freq, norm)));
  }

  private divisor(freq: number, norm: number): number {
    return fround(1 + fround(freq * this.inverse[norm]));
  }

  explain(freq: Reason, norm: number): Reason {
    const { k1, b, averageLength } = this.saturation;
    const idfs = this.terms.map(({ docFreq }) =>
      reason(idf(docFreq, this.docCount), 'idf, computed as log(1 + (N - n + 0.5) / (n + 0.5)) from:', [
        reason(docFreq, 'n, number of documents containing term'),
        reason(this.docCount, 'N, total number of documents with field'),
      ]),
    );
    const tf = reason(
      fround(1 - fround(1 / this.divisor(freq.value, norm))),
      'tf, computed as freq / (freq + k1 * (1 - b + b * dl / avgdl)) from:',
      [
        freq,
        reason(k1, 'k1, term saturation parameter'),
        reason(b, 'b, length normalization parameter'),
        reason(decodeLength(norm), `dl, length of field${norm > 39 ? ' (approximate)' : ''}`),
        reason(averageLength, 'avgdl, average length of field'),
      ],
    );
    const factors = [idfs.length > 1 ? reason(this.idfSum(), 'idf, sum of:', idfs, 'sum') : idfs[0], tf];
    if (this.boost !== 1) factors.unshift(reason(this.boost, 'boost'));
    const description = `score(freq=${floatText(freq.value)}), computed as boost * idf * tf from:`;
    return reason(this.score(freq.value, norm), description, factors, 'product');
  }
}

/** Each field gets its own, since it keeps the table for that field's average length. */
function createBm25(k1: number, b: number, scale: number): Similarity {
  let saturation: Saturation | undefined;
  return {
    formula(boost: number, field: FieldStatistics, terms: readonly TermStatistics[]): Formula {
      const averageLength = fround(field.sumTotalTermFreq / field.docCount);
      if (saturation?.averageLength !== averageLength) {
        const inverse = new Float32Array(256);
        for (let norm = 0; norm < 256; norm++) {
          const relative = fround(fround(b * fround(decodeLength(norm))) / averageLength);
          inverse[norm] = 1 / fround(k1 * fround(fround(1 - b) + relative));
        }
        saturation = { k1, b, averageLength, inverse };
      }
      return new Bm25Formula(fround(boost * scale), saturation, field.docCount, terms);
    },
  };
}

/** `k1_plus_one: false` drops the constant factor, as Solr and OpenSearch 3 do. */
export const bm25: Configurable<Similarity> = {
  options: ['k1', 'b', 'k1_plus_one'],
  create(options) {
    const k1 = fround(options.number('k1', 1.2, 0));
    const scale = options.boolean('k1_plus_one', true) ? fround(1 + k1) : 1;
    return createBm25(k1, fround(options.number('b', 0.75, 0, 1)), scale);
  },
};
