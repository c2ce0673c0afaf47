// The check that every query type must pass.
import { expect } from 'vitest';
import { engineOf } from '../../src/engine/index-methods.js';
import { createIndex, loadIndex } from '../../src/index.js';
import { END } from '../../src/segment/layout.js';
import { BODY, COMPOUNDS, LEAVES, randomDocument, randomQuery } from './corpus.mjs';
import { seeded } from './random.mjs';

/** An index with a long history of writes, and a fresh one of the documents that it ends with. */
export function buildPair({ body = BODY, document = randomDocument, size = 6000, seed = 1, plugins, setUp } = {}) {
  const random = seeded(seed);
  const live = new Map();
  let worn = createIndex(body, { plugins });
  const write = (ids) => {
    const docs = ids.map((id) => document(random, String(id)));
    for (const doc of docs) {
      live.delete(doc.id);
      live.set(doc.id, doc);
    }
    worn.add(docs);
  };
  write(Array.from({ length: size }, (_, i) => i));
  for (let step = 0; step < 60; step++) {
    write(random.many(1, random.pick([1, 5, size >> 6]) + 1, () => random.int(0, size + (size >> 2))));
    for (const id of random.many(0, size >> 8 || 1, () => String(random.int(0, size)))) {
      expect(worn.delete(id)).toBe(live.delete(id));
    }
    if (random.chance(0.7)) worn.count({ query: { match: { body: 'the fox wine' } } });
    if (step === 20) worn = loadIndex(worn.toBytes(), { plugins });
  }
  const fresh = createIndex(body, { plugins });
  fresh.add(live.values());
  for (const index of [worn, fresh]) setUp?.(index);
  return { worn, fresh, ids: [...live.keys()] };
}

/** Every match, best first, found one document at a time with no bound, batch or heap. */
function exhaustive(index, query) {
  const context = engineOf(index).context();
  const weight = context.parse(query, []).weight(context, 1, true);
  const hits = [];
  for (const leaf of context.searcher.leaves) {
    const scorer = weight.scorer(leaf);
    for (let doc = scorer?.advance(0) ?? END; doc < END; doc = scorer.advance(doc + 1)) {
      if (leaf.segment.flags[doc]) continue;
      const score = scorer.score();
      if (!(score <= scorer.maxScore)) expect(score).toBeLessThanOrEqual(scorer.maxScore);
      hits.push([leaf.segment.id(doc), score]);
    }
  }
  return { hits: hits.sort((a, b) => b[1] - a[1]), context, weight };
}

const OPERATORS = { sum: (a, b) => a + b, product: (a, b) => a * b, max: Math.max, min: Math.min };

function checkArithmetic(reason) {
  const values = reason.details.filter((detail) => detail.matched).map((detail) => detail.value);
  if (reason.operator && values.length) {
    const combined = values.reduce((a, b) => OPERATORS[reason.operator](a, b));
    const scale = Math.max(1, ...values.map(Math.abs), Math.abs(combined));
    expect(Math.abs(combined - reason.value), reason.description).toBeLessThanOrEqual(1e-4 * scale);
  }
  reason.details.filter((detail) => detail.matched).forEach(checkArithmetic);
}

const pairs = (response) => response.hits.hits.map((hit) => [hit._id, hit._score]);

/** Checks one query on a pair of indexes, and returns how many documents match. */
export function checkQuery({ worn, fresh, ids }, query, random) {
  const all = exhaustive(fresh, query).hits;
  const { hits, context, weight } = exhaustive(worn, query);
  expect(JSON.stringify(hits) === JSON.stringify(all) || hits, 'a history of writes equals a fresh build').toBe(true);
  for (const index of [worn, fresh]) {
    for (const size of [1, 10, random.int(2, 200)]) {
      const pruned = index.search({ query, size, track_total_hits: false, _source: false });
      expect(pairs(pruned), 'pruned equals exhaustive').toEqual(all.slice(0, size));
    }
    const limit = random.pick([5, 500, 10_000]);
    const counted = index.search({ query, track_total_hits: limit, _source: false });
    expect(pairs(counted)).toEqual(all.slice(0, 10));
    expect(counted.hits.total).toEqual({
      value: Math.min(limit, all.length),
      relation: all.length > limit ? 'gte' : 'eq',
    });
    expect(index.count({ query })).toBe(all.length);
  }
  const scores = new Map(all);
  const sample = [...all.slice(0, 2), ...(all.length ? [random.pick(all)] : [])].map(([id]) => id);
  for (const id of [...sample, random.pick(ids), random.pick(ids)]) {
    const explained = worn.explain(id, { query });
    expect([explained.matched, explained.explanation.value], 'the explanation equals the score').toEqual([
      scores.has(id),
      scores.get(id) ?? 0,
    ]);
    expect(explained).toEqual(fresh.explain(id, { query }));
    const { leaf, doc } = context.searcher.findDocument(id);
    checkArithmetic(weight.explain(leaf, doc));
  }
  const rescore = { window_size: 50, query: { rescore_query: query, query_weight: 0 } };
  for (const hit of worn.search({ size: 50, rescore, _source: false }).hits.hits) {
    if (hit._score !== (scores.get(hit._id) ?? 0))
      expect(hit._score, 'a lookup equals the score').toBe(scores.get(hit._id) ?? 0);
  }
  return all.length;
}

/** Checks `count` queries from `make(random)`, half of them alone and half nested among the core's queries. */
export function checkQueries(pair, make, { count = 60, seed = 1, nest = true } = {}) {
  const random = seeded(seed);
  let matching = 0;
  for (let i = 0; i < count; i++) {
    const inner = () => (random.chance(0.5) ? make(random) : randomQuery(random, 1, LEAVES, COMPOUNDS));
    const query = nest && i % 2 ? random.pick(Object.values(COMPOUNDS))(random, inner) : make(random);
    try {
      if (checkQuery(pair, query, random)) matching++;
    } catch (error) {
      error.message += `\nin ${JSON.stringify(query)}`;
      throw error;
    }
  }
  expect(matching, 'the queries match something').toBeGreaterThan(count / 5);
}
