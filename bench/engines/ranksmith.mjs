import { createIndex, loadIndex } from '../../dist/index.js';

const perField = (make) => ({ bool: { should: [make('title'), make('text')] } });
const words = (text) => perField((field) => ({ match: { [field]: text } }));
const top = (index, query, more) => index.search({ query, track_total_hits: false, ...more }).hits.hits;
const text = { type: 'text' };

export default {
  build(docs, columns) {
    const properties = {
      title: text,
      text,
      ...(columns && { initial: { type: 'keyword' }, length: { type: 'integer' } }),
    };
    const index = createIndex({ mappings: { dynamic: false, _source: { enabled: false }, properties } });
    index.add(docs);
    // Whatever is still buffered is packed by the first search, and that belongs to the build.
    index.count();
    return index;
  },
  save: (index) => index.toBytes(),
  load: (bytes) => loadIndex(bytes),
  replace: (index, doc) => index.add(doc),
  searches: {
    or: (index, typed) => top(index, words(typed)),
    and: (index, typed) => top(index, { bool: { must: typed.split(' ').map(words) } }),
    phrase: (index, typed) =>
      top(
        index,
        perField((field) => ({ match_phrase: { [field]: typed } })),
      ),
    prefix: (index, typed) =>
      top(
        index,
        perField((field) => ({ prefix: { [field]: typed } })),
      ),
    fuzzy: (index, typed) =>
      top(
        index,
        perField((field) => ({ fuzzy: { [field]: { value: typed, fuzziness: 1 } } })),
      ),
    filtered: (index, typed) => top(index, { bool: { must: words(typed), filter: { term: { initial: 'c' } } } }),
    sorted: (index, typed) => top(index, words(typed), { sort: { length: 'desc' } }),
    faceted: (index, typed) =>
      top(index, words(typed), { aggs: { initials: { terms: { field: 'initial', size: 30 } } } }),
  },
};
