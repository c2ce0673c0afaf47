// The corpora. A document is { id, title, text }, and a query is { kind, text } in plain lower-case words.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seeded } from '../test/support/random.mjs';
import { hasSharedData, readFilms, SHARED } from '../test/support/shared-data.mjs';
import { cached } from './cache.mjs';

export const hasGcide = () =>
  existsSync(cached('gcide/queries.jsonl')) || (hasSharedData() && existsSync('/usr/share/dictd/gcide.index'));

function gcide() {
  if (!existsSync(cached('gcide/queries.jsonl')))
    execFileSync(process.execPath, [join(SHARED, 'tools/make-gcide.mjs'), cached('gcide')]);
  const read = (name) =>
    readFileSync(cached(`gcide/${name}.jsonl`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  return { docs: read('corpus').map(({ title, text }, id) => ({ id, title, text })), queries: read('queries') };
}

/** Queries of GCIDE's kinds for any documents: 100 of each, drawn from their text. */
function drawQueries(docs) {
  const random = seeded(1);
  const runs = docs
    .flatMap(({ text }) => text.match(/(?<= )[a-z]+(?: [a-z]+){7,}(?= )/g) ?? [])
    .map((run) => run.split(' '));
  const words = (count) => () => {
    const run = random.pick(runs);
    const start = random.int(0, run.length - count);
    return run.slice(start, start + count).join(' ');
  };
  const counts = new Map();
  for (const word of runs.flat()) counts.set(word, (counts.get(word) ?? 0) + 1);
  const ranked = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a));
  const band = (from, to) => () => random.pick(ranked.slice(from, to));
  const long = ranked.slice(0, 8000).filter((word) => word.length > 5);
  const kinds = {
    'term-high': band(0, 300),
    'term-mid': band(300, 3000),
    'term-low': band(3000, 12_000),
    ...Object.fromEntries(
      ['or2', 'or4', 'or8', 'and2', 'and3', 'phrase2', 'phrase3'].map((kind) => [kind, words(Number(kind.at(-1)))]),
    ),
    prefix: () => random.pick(long).slice(0, random.int(3, 5)),
    fuzzy: () => random.pick(long).replace(/(?<=^...)./, random.pick(['', 'e', 's'])),
  };
  return Object.entries(kinds).flatMap(([kind, draw]) => random.many(100, 100, () => ({ kind, text: draw() })));
}

function films() {
  const docs = readFilms().map(({ title, overview = '' }, id) => ({ id, title, text: overview }));
  return { docs, queries: drawQueries(docs) };
}

/** Made-up words with Zipf's frequencies, for a machine without the real data. */
function synthetic() {
  const random = seeded(1);
  const syllable = () => random.pick([...'bcdfghklmnprstvw']) + random.pick([...'aeiou']);
  const vocabulary = Array.from(
    { length: 100_000 },
    (_, rank) => random.many(1, 2, syllable).join('') + (rank > 200 ? syllable() + syllable() : ''),
  );
  const text = (low, high) => random.many(low, high, () => random.skewed(vocabulary)).join(' ');
  const docs = Array.from({ length: 60_000 }, (_, id) => ({
    id,
    title: text(1, 3),
    text: text(5, random.pick([20, 40, 150])),
  }));
  return { docs, queries: drawQueries(docs) };
}

/** Ten times the documents. Each new one joins the first half of one to the second half of another. */
function tenfold({ docs, queries }) {
  const random = seeded(2);
  const middle = (text) => text.indexOf(' ', text.length >> 1) + 1;
  const mixed = Array.from({ length: 10 * docs.length }, (_, id) => {
    const { title, text } = docs[id % docs.length];
    const other = id < docs.length ? text : random.pick(docs).text;
    // Through JSON, the text is one flat string, as that of a parsed document is.
    return JSON.parse(JSON.stringify({ id, title, text: text.slice(0, middle(text)) + other.slice(middle(other)) }));
  });
  return { docs: mixed, queries };
}

/** `gcide`, `films` or `synthetic`, or one of them with `-x10`. */
export function loadCorpus(name) {
  if (name.endsWith('-x10')) return tenfold(loadCorpus(name.slice(0, -4)));
  const { docs, queries } = { gcide, films, synthetic }[name]();
  const longAnds = queries.filter(({ kind }) => kind === 'or8').map(({ text }) => ({ kind: 'and8', text }));
  return { docs, queries: [...queries, ...longAnds] };
}

/** Adds the two fields that filtered, sorted and faceted requests use: the title's initial and the text's length. */
export const withColumns = (doc) => ({
  ...doc,
  initial: /^[a-z]/i.exec(doc.title)?.[0].toLowerCase() ?? 'other',
  length: doc.text.length,
});
