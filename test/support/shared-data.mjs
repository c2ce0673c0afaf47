// Readers for the public data in ../shared, or in $RANKSMITH_SHARED. Nothing under `npm test` may import this.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

export const SHARED = process.env.RANKSMITH_SHARED ?? fileURLToPath(new URL('../../../shared', import.meta.url));
export const hasSharedData = () => existsSync(join(SHARED, 'data'));

/** A file's text, unzipped if its name ends in .gz. */
export function readShared(path) {
  const bytes = readFileSync(join(SHARED, path));
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString('utf8');
}

const lines = (path) => readShared(path).trim().split(/\r?\n/);

/** A judged collection: `docs` (id, title, text), and its judged `queries` (id, text, grades by document id). */
export function readCollection(name, qrels = 'qrels.tsv') {
  const records = (file) => lines(`data/retrieval/${name}/${file}`).map((line) => JSON.parse(line));
  const grades = new Map();
  for (const line of lines(`data/retrieval/${name}/${qrels}`).slice(1)) {
    const [query, doc, grade] = line.split('\t');
    grades.set(query, (grades.get(query) ?? new Map()).set(doc, Number(grade)));
  }
  return {
    docs: records('corpus.jsonl.gz').map(({ _id, title, text }) => ({ id: _id, title, text })),
    queries: records('queries.jsonl')
      .filter(({ _id }) => grades.has(_id))
      .map(({ _id, text }) => ({ id: _id, text, grades: grades.get(_id) })),
  };
}

/** Mean nDCG@10 with linear gain, as trec_eval has it. `rank(text)` gives document ids, best first. */
export function meanNdcg(queries, rank) {
  const dcg = (gains) => gains.slice(0, 10).reduce((sum, gain, i) => sum + gain / Math.log2(i + 2), 0);
  const ndcg = ({ text, grades }) =>
    dcg(rank(text).map((id) => grades.get(id) ?? 0)) / (dcg([...grades.values()].sort((a, b) => b - a)) || 1);
  return queries.reduce((sum, query) => sum + ndcg(query), 0) / queries.length;
}

/** The 10,000 films, with numbers as numbers, genres as an array, and empty cells left out. */
export function readFilms() {
  const rows = [[]];
  const csv = readShared('data/movies/tmdb/top10K-TMDB-movies.csv.gz').trim();
  for (const [, quoted, bare, end] of csv.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*?))(,|\r?\n|$)/g)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (!end) break;
    if (end !== ',') rows.push([]);
  }
  const read = { genre: (cell) => cell.split(','), popularity: Number, vote_average: Number, vote_count: Number };
  const [header, ...films] = rows;
  return films.map((row) =>
    Object.fromEntries(row.flatMap((cell, i) => (cell ? [[header[i], (read[header[i]] ?? String)(cell)]] : []))),
  );
}
