// The project's speed targets, each as a ratio within one run.
import { ENGINE_NAMES, figure, geometricMean, KIND_NAMES, table } from './figures.mjs';
import { median } from './timing.mjs';

const TERMS = ['term-high', 'term-mid', 'term-low'];
const WORDS = ['or2', 'or4', 'or8', 'and2', 'and3', 'and8'];
const CORE = [...TERMS, ...WORDS, 'phrase2', 'phrase3'];

/** How many times as long `other` takes as `ours`, over the queries that both ran. */
function ratio(other, ours, kind) {
  const [theirs, mine] = [other, ours].map((result) => result.kinds[kind].micros);
  const shared = Math.min(theirs.length, mine.length);
  return median(theirs.slice(0, shared)) / median(mine.slice(0, shared));
}

/** The worst of several kinds, and its name. */
function worst(kinds, ratioOf, sign = 1) {
  const kind = kinds.toSorted((a, b) => sign * (ratioOf(a) - ratioOf(b)))[0];
  return [ratioOf(kind), KIND_NAMES[kind]];
}

export function targetsTable({ main, histories, tenfold, rerank }) {
  const { ranksmith: ours, minisearch, flexsearch } = main;
  const rows = [];
  const add = (sign) => (measure, target, value, where) => {
    const met = sign * value >= sign * target;
    const measured = `${figure(value)}${where ? ` (${where})` : ''}`;
    rows.push([measure, `${sign > 0 ? '≥' : '≤'} ${target}`, measured, met ? 'yes' : '**no**']);
  };
  const [atLeast, atMost] = [add(1), add(-1)];
  const present = (names) => names.filter((name) => main[name]);

  atLeast('OR and AND: times MiniSearch', 500, ...worst(WORDS, (kind) => ratio(minisearch, ours, kind)));
  atLeast('OR and AND: times FlexSearch', 10, ...worst(WORDS, (kind) => ratio(flexsearch, ours, kind)));
  const overScoring = (kind) =>
    Math.min(...present(['minisearch', 'orama', 'lunr']).map((name) => ratio(main[name], ours, kind)));
  atLeast('One word: times the fastest scoring peer', 10, ...worst(TERMS, overScoring));
  atLeast('Prefix: times the fastest scoring peer', 10, overScoring('prefix'));
  atLeast('Fuzzy: times the fastest scoring peer', 4, overScoring('fuzzy'));
  for (const name of present(['tantivy', 'lucene'])) {
    const mean = geometricMean(CORE.map((kind) => ratio(main[name], ours, kind)));
    atLeast(`Geometric mean over word, OR, AND and phrase: times ${ENGINE_NAMES[name]}`, 1, mean);
  }
  atLeast('Build: times MiniSearch', 6, minisearch.buildMs / ours.buildMs);
  atLeast('Build: times FlexSearch', 2.5, flexsearch.buildMs / ours.buildMs);
  atLeast("Memory: MiniSearch's over ours", 8, minisearch.memoryBytes / ours.memoryBytes);
  atLeast('Load: times MiniSearch', 20, minisearch.loadMs / ours.loadMs);
  const slowest = (other, base = ours) => worst(Object.keys(base.kinds), (kind) => ratio(other, base, kind), -1);
  atMost('A tenth deleted: latency over clean', 2, ...slowest(histories.deleted, histories.clean));
  atMost('Many segments: latency over clean', 2, ...slowest(histories.segments, histories.clean));
  if (tenfold) {
    atMost('Ten times the documents: build time', 12, tenfold.ranksmith.buildMs / ours.buildMs);
    atMost('Ten times the documents: memory', 11, tenfold.ranksmith.memoryBytes / ours.memoryBytes);
    atMost('Ten times the documents: latency', 10, ...slowest(tenfold.ranksmith));
    // Linear growth would give 10.
    atMost(
      'Ten times the documents: one write and one search, mean',
      3,
      tenfold.ranksmith.mixed.mean / ours.mixed.mean,
    );
  }
  if (rerank?.solr.stored) {
    atLeast('Re-ranking: times Solr LTR, on its default stored fields', 5, rerank.solr.stored / rerank.meanMicros);
    atLeast('Re-ranking: times Solr LTR, on doc values only', 5, rerank.solr.docValues / rerank.meanMicros);
  }
  return table(['Ratio', 'Target', 'Measured (worst kind)', 'Met'], rows);
}
