// Orama always keeps its documents, and always matches words by prefix.
import { create, insertMultiple, load, save, search, update } from '@orama/orama';

const schema = { title: 'string', text: 'string' };
const stringId = (doc) => ({ ...doc, id: String(doc.id) });
const top = (index, term, options) =>
  search(index, { term, properties: ['title', 'text'], limit: 10, ...options }).hits;

export default {
  build(docs, columns) {
    const index = columns
      ? create({
          schema: { ...schema, initial: 'enum', length: 'number' },
          sort: { unsortableProperties: ['title', 'text'] },
        })
      : create({ schema, sort: { enabled: false } });
    insertMultiple(index, docs.map(stringId));
    return index;
  },
  save: (index) => JSON.stringify(save(index)),
  load(json) {
    const index = create({ schema, sort: { enabled: false } });
    load(index, JSON.parse(json));
    return index;
  },
  replace: (index, doc) => update(index, String(doc.id), stringId(doc)),
  searches: {
    or: top,
    and: (index, term) => top(index, term, { threshold: 0 }),
    prefix: top,
    fuzzy: (index, term) => top(index, term, { tolerance: 1 }),
    filtered: (index, term) => top(index, term, { where: { initial: { eq: 'c' } } }),
    sorted: (index, term) => top(index, term, { sortBy: { property: 'length', order: 'DESC' } }),
    faceted: (index, term) => top(index, term, { facets: { initial: { limit: 30 } } }),
  },
};
