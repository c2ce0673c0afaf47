// Inputs on which fuzzing once found a fault.
import { expect, test } from 'vitest';
import { createIndex } from '../../src/index.js';
import { refusal } from '../support/errors.mjs';

const unprintable = { toString: 1, valueOf: 1 };
const holes = Object.assign([], { length: 2 });
const deep = JSON.parse(`${'['.repeat(20_000)}${']'.repeat(20_000)}`);

test('a char_group tokenizer with no separators gives the whole text', () => {
  const { tokens } = createIndex().analyze({ tokenizer: { type: 'char_group' }, text: 'red € fox' });
  expect(tokens.map(({ token }) => token)).toEqual(['red € fox']);
});

test.each([
  { tokenizer: { type: 'pattern', pattern: '1'.repeat(150_000) } },
  { char_filter: [{ type: 'mapping', mappings: [`${'1'.repeat(150_000)} => x`] }] },
])('a pattern too large for the runtime is refused (%#)', (chain) => {
  expect(refusal(() => createIndex().analyze({ ...chain, text: '1€' })).code).not.toBe('unexpected_error');
});

const properties = {
  name: { type: 'completion' },
  place: { type: 'geo_point' },
  day: { type: 'date', format: 'epoch_second' },
};
function withFeature(index, feature, params?) {
  index.ltr.putFeatureSet('set', { features: [feature] });
  index.search({ query: { sltr: { featureset: 'set', params } } });
}

test.each(
  Object.entries({
    'holes in a list of strings': (index) => index.analyze({ text: holes, explain: true }),
    'holes in completions': (index) => index.add({ id: 1, name: { input: holes } }),
    'a symbol as a feature': (index) => withFeature(index, Symbol('feature')),
    'a deep param': (index) => withFeature(index, { name: 'a', template: '{{#toJson}}deep{{/toJson}}' }, { deep }),
    'an unprintable alias': (index) =>
      withFeature(
        index,
        {
          name: 'a',
          params: ['k'],
          template_language: 'script_feature',
          template: { source: '1', params: { extra_script_params: { k: unprintable } } },
        },
        { k: 1 },
      ),
    'an unprintable point': (index) => index.add({ id: 1, place: { type: unprintable } }),
    'an unprintable date': (index) =>
      index.search({ aggs: { a: { date_range: { field: 'day', ranges: [{ to: unprintable }] } } } }),
    'a damaged search box': () => createIndex({ mappings: { _meta: { ranksmith: {} } } }).find('fox'),
  }),
)('%s is refused', (_, action) => {
  expect(refusal(() => action(createIndex({ mappings: { properties } }))).code).toMatch(/^invalid_/);
});
