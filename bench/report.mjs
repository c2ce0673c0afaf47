// One run's results as Markdown.
import { ENGINE_NAMES, figure, KIND_NAMES, table } from './figures.mjs';
import { targetsTable } from './targets.mjs';
import { median, quantile } from './timing.mjs';

const CORPORA = { gcide: 'GCIDE', synthetic: 'A synthetic corpus, as GCIDE is not on this machine' };

const pair = (middle, tail) => `${figure(middle)} / ${figure(tail)}`;
const latency = ({ micros }) => pair(median(micros), quantile(micros, 0.99));

/** A column per engine, and a row per measure that any of them has. */
function enginesTable(engines, costs = true) {
  const results = Object.values(engines);
  const row = (name, pick, format) => [name, ...results.map((one) => (pick(one) ? format(pick(one)) : '–'))];
  const megabytes = (bytes) => figure(bytes / 1e6);
  const rows = [
    ...(costs
      ? [
          row('Build, ms', (one) => one.buildMs, figure),
          row('Memory, MB', (one) => one.memoryBytes, megabytes),
          row('Snapshot, MB', (one) => one.snapshotBytes, megabytes),
          row('Load, ms', (one) => one.loadMs, figure),
        ]
      : []),
    ...Object.entries(KIND_NAMES).map(([kind, name]) => row(name, (one) => one.kinds[kind], latency)),
    row(
      'Write and search',
      (one) => one.mixed,
      (mixed) => pair(mixed.median, mixed.p99),
    ),
  ];
  const header = ['', ...Object.keys(engines).map((name) => ENGINE_NAMES[name] ?? name)];
  return table(
    header,
    rows.filter((cells) => cells.slice(1).some((cell) => cell !== '–')),
  );
}

function relevanceTable(byEngine) {
  const collections = Object.keys(byEngine.ranksmith);
  const rows = Object.entries(byEngine).map(([name, byCollection]) => {
    const values = collections.map((collection) => byCollection[collection]);
    const mean = values.reduce((a, b) => a + b) / values.length;
    return [ENGINE_NAMES[name], ...[...values, mean].map((value) => value.toFixed(3))];
  });
  return table(['nDCG@10', ...collections, 'Mean'], rows);
}

function rerankText({ medianMicros, p99Micros, meanMicros, solr }) {
  const ours =
    'A whole request that re-ranks 100 films with 10 features and 100 trees of 64 leaves takes\n' +
    `${pair(medianMicros, p99Micros)} µs, and ${figure(meanMicros)} on average.`;
  if (!solr.stored) return ours;
  return (
    `${ours} Solr 8's mean QTime for the same requests, each rounded down to a millisecond, is\n` +
    `${figure(solr.stored)} µs with stored fields, and ${figure(solr.docValues)} with doc values only.`
  );
}

function smallRecordsText({ documents, stored, bare, budget }) {
  return `${figure(documents)} records of an id and a unique code take ${figure(bare)} bytes each, or ${figure(stored)} with the documents stored. The budget for that is ${budget}.`;
}

export function writeReport(results) {
  const { main, columns, histories, tenfold, films, relevance, rerank, smallRecords } = results;
  const versions = Object.entries(main)
    .slice(1)
    .map(([name, { version }]) => `${ENGINE_NAMES[name]} ${version}`);
  const count = (engines) => `${engines.ranksmith.documents.toLocaleString('en')} documents`;
  const section = (title, given, write) => (given ? [`## ${title}`, write(given)] : []);
  return [
    `Measured on ${results.machine}, with ${versions.join(', ')}.\nLatencies are median / p99 over the queries, in µs.`,
    ...section('Targets', results, targetsTable),
    ...section(`${CORPORA[results.corpus]}: ${count(main)}`, main, enginesTable),
    ...section('Filters, sorting and facets', columns, (given) => enginesTable(given, false)),
    ...section('Ranksmith after writes', histories, (given) => enginesTable(given, false)),
    ...section(`Ten times as many: ${tenfold && count(tenfold)}`, tenfold, enginesTable),
    ...section(`Films: ${films && count(films)}`, films, enginesTable),
    ...section('Re-ranking', rerank, rerankText),
    ...section('Small records', smallRecords, smallRecordsText),
    ...section('Relevance', relevance, relevanceTable),
  ].join('\n\n');
}
