// A random corpus and random core queries over it, for the shared query check and the conformance script.

export const WORDS = (
  'the of fox red wine a dog running runs quick brown and river stone stones light night might sight owl owls elk ' +
  'garden gardens gardening harden warden market marker marked winter window windy mountain fountain captain ' +
  'silver sliver salver forest forrest crème café naïve 42 7.5 zebra quartz'
)
  .split(' ')
  .concat(Array.from({ length: 150 }, (_, i) => `w${i.toString(26)}x`));
export const TAGS = ['red', 'green', 'blue', 'Dark Blue', 'XK-9', 'constructor', 'zinc', 'é', '𝒳', 'ｚ'];

export const BODY = {
  settings: { similarity: { flat: { type: 'BM25', k1: 0.9, b: 0.3 } } },
  mappings: {
    properties: {
      id: { type: 'keyword' },
      title: { type: 'text', copy_to: 'all', fields: { raw: { type: 'keyword' } } },
      body: {
        type: 'text',
        copy_to: 'all',
        fields: {
          en: { type: 'text', analyzer: 'english' },
          flat: { type: 'text', similarity: 'flat' },
          bits: { type: 'text', similarity: 'boolean' },
          docs: { type: 'text', index_options: 'docs' },
          bare: { type: 'text', norms: false },
        },
      },
      all: { type: 'text' },
      tags: { type: 'keyword' },
      count: { type: 'integer' },
      price: { type: 'float' },
      when: { type: 'date' },
      open: { type: 'boolean' },
      maker: { properties: { name: { type: 'text' }, rank: { type: 'double' } } },
    },
  },
};

export const text = (random, low, high) => random.many(low, high, () => random.skewed(WORDS)).join(' ');
const day = (random) => new Date(Date.UTC(2020, 0, random.int(1, 400), random.int(0, 23))).toISOString();

export function randomDocument(random, id) {
  const fields = {
    title: text(random, 0, 5),
    body: random.chance(0.2)
      ? random.many(0, 3, () => text(random, 1, 12))
      : text(random, 1, random.pick([8, 30, 120])),
    tags: random.many(0, 3, () => random.skewed(TAGS)),
    count: random.chance(0.2) ? random.many(0, 3, () => random.int(0, 50)) : random.int(0, 50),
    price: random.int(0, 2000) / 10,
    when: day(random),
    open: random.chance(0.7),
    maker: { name: text(random, 1, 2), rank: random.next() },
  };
  return { id, ...random.some(fields, 0.9) };
}

const POSITIONAL = ['title', 'body', 'body', 'body.en', 'body.flat', 'body.bits', 'body.bare', 'all', 'maker.name'];
const TEXT = [...POSITIONAL, 'body.docs'];
const boost = (random) => random.some({ boost: random.pick([0, 0.5, 2, 7.3]) }, 0.2);
const minimum = (random) => random.some({ minimum_should_match: random.pick([1, 2, -1, '60%', '-34%', '2<75% 4<-2']) });

function range(random, field, draw) {
  const [low, high] = [draw(), draw()].sort((a, b) => (a < b ? -1 : 1));
  const ends = { [random.pick(['gt', 'gte'])]: low, [random.pick(['lt', 'lte'])]: high };
  return { range: { [field]: { ...random.some(ends, 0.8), ...boost(random) } } };
}

/** Makers of queries that hold no other query, by name. */
export const LEAVES = {
  match: (r) => ({
    match: {
      [r.pick(TEXT)]: { query: text(r, 1, 6), ...r.some({ operator: 'and' }, 0.2), ...minimum(r), ...boost(r) },
    },
  }),
  match_phrase: (r) => ({
    match_phrase: { [r.pick(POSITIONAL)]: { query: text(r, 1, 4), slop: r.pick([0, 0, 1, 3, 110]), ...boost(r) } },
  }),
  term: (r) => ({
    term: r.pick([
      { [r.pick(TEXT)]: { value: r.skewed(WORDS), ...boost(r) } },
      { tags: r.pick(TAGS) },
      { count: r.int(0, 50) },
      { open: r.chance(0.5) },
      { when: day(r).slice(0, 10) },
      { unmapped: 1 },
    ]),
  }),
  terms: (r) => ({
    terms: {
      ...r.pick([
        { tags: r.many(0, 4, () => r.pick(TAGS)) },
        { count: r.many(1, 4, () => r.int(0, 50)) },
        { body: r.many(1, 20, () => r.pick(WORDS)) },
      ]),
      ...boost(r),
    },
  }),
  ids: (r) => ({ ids: { values: r.many(0, 8, () => String(r.int(0, 300))) } }),
  range: (r) =>
    r.pick([
      range(r, 'count', () => r.int(0, 100) / 2),
      range(r, 'price', () => r.int(0, 2000) / 10),
      range(r, 'when', () => day(r).slice(0, r.pick([7, 10, 24]))),
      range(r, 'tags', () => r.pick(TAGS)),
    ]),
  exists: (r) => ({
    exists: { field: r.pick(['title', 'body.en', 'tags', 'count', 'open', 'maker', 'ma*', 'unmapped']) },
  }),
  match_all: (r) => ({ match_all: boost(r) }),
};

/** Makers of queries around others, which `inner` draws. */
export const COMPOUNDS = {
  bool(r, inner) {
    const clauses = { must: r.many(1, 2, inner), filter: r.many(1, 1, inner), must_not: r.many(1, 2, inner) };
    const should = r.chance(0.8) ? { should: r.many(1, 4, inner), ...minimum(r) } : {};
    return { bool: { ...r.some(clauses), ...should, ...boost(r) } };
  },
  dis_max: (r, inner) => ({
    dis_max: { queries: r.many(1, 3, inner), tie_breaker: r.pick([0, 0, 0.3, 1]), ...boost(r) },
  }),
  constant_score: (r, inner) => ({ constant_score: { filter: inner(), ...boost(r) } }),
};

/** A query nested up to `depth` deep. */
export function randomQuery(random, depth = 2, leaves = LEAVES, compounds = COMPOUNDS) {
  if (!depth || random.chance(0.25)) {
    return (leaves.match && random.chance(0.3) ? leaves.match : random.pick(Object.values(leaves)))(random);
  }
  const make = compounds.bool && random.chance(0.5) ? compounds.bool : random.pick(Object.values(compounds));
  return make(random, () => randomQuery(random, depth - 1, leaves, compounds));
}
