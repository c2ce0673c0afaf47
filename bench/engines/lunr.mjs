// lunr's stemmer and stop list are off, as they are for every other engine. Its index cannot be changed once built.
import lunr from 'lunr';

const top = (index, text, options) => index.query((query) => query.term(text.split(' '), { ...options })).slice(0, 10);

export default {
  build(docs) {
    const builder = new lunr.Builder();
    builder.pipeline.add(lunr.trimmer);
    builder.field('title');
    builder.field('text');
    for (const doc of docs) builder.add(doc);
    return builder.build();
  },
  save: (index) => JSON.stringify(index),
  load: (json) => lunr.Index.load(JSON.parse(json)),
  searches: {
    or: top,
    and: (index, text) => top(index, text, { presence: lunr.Query.presence.REQUIRED }),
    prefix: (index, text) => top(index, text, { wildcard: lunr.Query.wildcard.TRAILING }),
    fuzzy: (index, text) => top(index, text, { editDistance: 1 }),
  },
};
