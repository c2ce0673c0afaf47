import MiniSearch from 'minisearch';

const fields = ['title', 'text'];
const top = (index, text, options) => index.search(text, options).slice(0, 10);

export default {
  build(docs, columns) {
    const index = new MiniSearch({ fields, storeFields: columns ? ['initial', 'length'] : [] });
    index.addAll(docs);
    return index;
  },
  save: (index) => JSON.stringify(index),
  load: (json) => MiniSearch.loadJSON(json, { fields }),
  replace: (index, doc) => index.replace(doc),
  searches: {
    or: top,
    and: (index, text) => top(index, text, { combineWith: 'AND' }),
    prefix: (index, text) => top(index, text, { prefix: true }),
    fuzzy: (index, text) => top(index, text, { fuzzy: 1 }),
    filtered: (index, text) => top(index, text, { filter: (hit) => hit.initial === 'c' }),
    sorted: (index, text) =>
      index
        .search(text)
        .sort((a, b) => b.length - a.length)
        .slice(0, 10),
    faceted(index, text) {
      const hits = index.search(text);
      const counts = new Map();
      for (const { initial } of hits) counts.set(initial, (counts.get(initial) ?? 0) + 1);
      return Object.assign(hits.slice(0, 10), { counts });
    },
  },
};
