import { expect, test } from 'vitest';
import { AsciiWords } from '../../src/analysis/ascii-words.js';
import { PlainAnalyzer } from '../../src/analysis/plain-catalog.js';
import { BoundedTermsWriter } from '../../src/segment/bounded-writer.js';
import { END } from '../../src/segment/layout.js';
import { ceilingOf, maxScoreOf, sampleScores } from '../../src/segment/pruning.js';
import { Terms } from '../../src/segment/terms.js';
import { decodeLength, encodeLength } from '../../src/similarity/norms.js';
import { finish } from '../../src/support/steps.js';
import { seeded } from '../support/random.mjs';

const SIZE = 40_000;

test.each([1, 4, 5, 32, 33, 128, 129, 256, 5000, SIZE])(
  'a list of %i documents reads back, within its bounds',
  (count) => {
    const random = seeded(count);
    const norms = Uint8Array.from({ length: SIZE }, () => random.int(1, 90));
    const list = [];
    for (let doc = 0; list.length < count; doc++) {
      if (!random.chance((count - list.length) / (SIZE - doc))) continue;
      const widest = random.chance(0.001) ? END : 300;
      const positions = random.many(1, random.chance(0.003) ? 400 : 3, () => random.int(0, widest));
      list.push({ doc, positions: positions.sort((a, b) => a - b) });
    }
    const writer = new BoundedTermsWriter({ freqs: true, positions: true, norms: true, ordinals: false }, norms);
    const all = list.flatMap((entry) => entry.positions);
    writer.reserve(count, all.length);
    writer.docs.set(list.map((entry) => entry.doc));
    writer.freqs.set(list.map((entry) => entry.positions.length));
    writer.positions.set(all);
    writer.begin(Uint8Array.of(97), 0, 1, count);
    while (writer.proceed());
    const terms = new Terms(finish(writer.finish()), { deleted: [], flags: new Uint8Array(SIZE) });
    expect(terms.statistics(0)).toMatchObject({ docFreq: count, totalTermFreq: all.length });

    const formula = { monotonic: true, score: (freq, norm) => freq / (freq + norm) };
    const scores = list.map(({ doc, positions }) => formula.score(positions.length, norms[doc]));
    const postings = terms.postings(0);
    const maxScore = maxScoreOf(postings, formula);
    expect(maxScore).toBeGreaterThanOrEqual(Math.max(...scores));
    const best = scores.toSorted((a, b) => b - a);
    sampleScores(postings, formula)
      .sort((a, b) => b - a)
      .forEach((score, rank) => expect(score).toBeLessThanOrEqual(best[rank]));
    for (let at = 0; at < count; at += random.pick([1, 1, 2, 30, 300])) {
      expect(postings.seek(random.int(at ? list[at - 1].doc + 1 : 0, list[at].doc))).toBe(list[at].doc);
      const positions = new Int32Array(postings.freq());
      postings.positions(positions, 0);
      expect([...positions]).toEqual(list[at].positions);
      const last = Math.min(count - 1, at + random.int(0, 400));
      expect(ceilingOf(postings, list[last].doc + 1, formula, maxScore)).toBeGreaterThanOrEqual(
        Math.max(...scores.slice(at, last + 1)),
      );
    }
    expect([postings.seek(list.at(-1).doc + 1), postings.next(), postings.seek(0)]).toEqual([END, END, END]);
  },
);

test('a length byte is exact to 40, and then rounds down by under an eighth', () => {
  for (let length = 0; length < 2 ** 30; length += 1 + (length >> 7)) {
    const seen = decodeLength(encodeLength(length));
    expect(seen <= length && (length <= 40 ? seen === length : seen > (length * 7) / 8), `length ${length}`).toBe(true);
  }
});

test('the ASCII fast path finds the tokens of the standard tokenizer', () => {
  const random = seeded(9);
  const [words, analyzer] = [new AsciiWords(), new PlainAnalyzer()];
  for (let i = 0; i < 3000; i++) {
    const text = random
      .many(0, 30, () => (i % 5 ? random.pick([...`aZ09__.,:;'" -#*`]) : String.fromCharCode(random.int(0, 127))))
      .join('');
    const count = words.scan(text, 255);
    const spans = Array.from({ length: count }, (_, t) => [words.spans[2 * t], words.spans[2 * t + 1]]);
    expect(spans, text).toEqual(analyzer.tokens(text).map((token) => [token.startOffset, token.endOffset]));
  }
  expect([words.scan('é', 255), words.scan('a'.repeat(256), 255)]).toEqual([-1, -1]);
});
