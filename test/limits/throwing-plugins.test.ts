import { expect, test } from 'vitest';
import * as core from '../../src/core.js';
import * as full from '../../src/index.js';
import { customAnalysis } from '../../src/plugins.js';
import { refusal } from '../support/errors.mjs';

const analysis = { analyzer: { default: { tokenizer: 'standard', filter: ['term', 'lowercase'] } } };
const documents = (from: number, extra = {}) =>
  [0, 1, 2].map((i) => ({
    id: from + i,
    title: `red fox w${from + i}`,
    parts: [{ note: `née n${from + i}` }],
    ...extra,
  }));

/** Whatever of an index can be seen from outside. */
function view(index) {
  const queries = [{ match: { title: 'red w1 w2 w3 w4' } }, { match_phrase: { title: 'red fox' } }, { match_all: {} }];
  const hits = queries.map((query) => index.search({ query, explain: true }).hits);
  return JSON.stringify([index.size, index.definition, hits]);
}

test.each([
  ['ranksmith', full],
  ['ranksmith/core', core],
])('in %s, a throw at any point of a write leaves the index as it was', (_, { createIndex, loadIndex }) => {
  for (let failing = 1; ; failing++) {
    let countdown = Infinity;
    const tick = <T>(value: T): T => {
      if (!--countdown) throw new RangeError('out of luck');
      return value;
    };
    const plugins = [customAnalysis, { name: 'flaky', version: 1, tokenFilters: { term: tick } }];
    const [index, twin] = [0, 1].map(() => {
      const one = createIndex(
        { settings: { analysis }, mappings: { properties: { parts: { type: 'nested' } } } },
        { plugins },
      );
      one.add(documents(0));
      one.count();
      // This one is still in the write buffer when the batch fails.
      one.add({ id: 3, title: 'grey fox' });
      return one;
    });
    const batch = documents(2, { fresh: { text: 'new words', when: { toJSON: () => tick(5) } } });
    countdown = failing;
    try {
      index.add(batch);
      return void expect(failing).toBeGreaterThan(10);
    } catch (error) {
      expect([error.code, error.cause.message]).toEqual(['unexpected_error', 'out of luck']);
    }
    if (failing % 2) expect(view(index)).toBe(view(twin));
    for (const one of [index, twin]) one.add(batch.slice(1));
    expect(view(loadIndex(index.toBytes(), { plugins }))).toBe(view(twin));
  }
});

test('a filter that throws, returns nonsense or re-enters fails an update, and no more', () => {
  const tricks = { throws: () => JSON.parse('{'), nonsense: () => ({}), enters: () => index.delete(0) };
  const term = (word: string) => (Object.hasOwn(tricks, word) ? tricks[word]() : word);
  const index = full.createIndex(
    { settings: { analysis } },
    { plugins: [{ name: 'tricky', version: 1, tokenFilters: { term } }] },
  );
  index.add(documents(0));
  const before = view(index);
  for (const trick of Object.keys(tricks)) {
    refusal(() => index.update(1, { more: 'words', title: `red ${trick}` }));
    expect(view(index)).toBe(before);
  }
});
