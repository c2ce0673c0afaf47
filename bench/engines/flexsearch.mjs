// FlexSearch does not score, and has no phrases. Its prefix search needs a larger index of another kind.
import { Document } from 'flexsearch';

const create = () => new Document({ tokenize: 'strict', document: { id: 'id', index: ['title', 'text'] } });
const top = (index, text, suggest) => index.search(text, { limit: 10, suggest, merge: true }).slice(0, 10);

export default {
  build(docs) {
    const index = create();
    for (const doc of docs) index.add(doc);
    return index;
  },
  save(index) {
    const parts = [];
    index.export((key, data) => void parts.push([key, data]));
    return parts;
  },
  load(parts) {
    const index = create();
    for (const [key, data] of parts) index.import(key, data);
    return index;
  },
  replace: (index, doc) => index.update(doc),
  searches: { or: (index, text) => top(index, text, true), and: (index, text) => top(index, text, false) },
};
