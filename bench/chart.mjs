// Median latency as an SVG dot plot: a row per kind of query, a mark per engine, on a logarithmic axis.
import { ENGINE_NAMES, KIND_NAMES } from './figures.mjs';
import { median } from './timing.mjs';

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [820, 125, 30, 78, 27];
const TICKS = ['1 µs', '10 µs', '100 µs', '1 ms', '10 ms', '100 ms', '1 s', '10 s'];
const SHAPES = {
  circle: 'M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0',
  square: 'M-4.5-4.5h9v9h-9z',
  diamond: 'M0-6L6 0 0 6-6 0z',
  up: 'M0-6L6 5H-6z',
  down: 'M0 6L6-5H-6z',
  plus: 'M-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z',
  bar: 'M-2-7h4v14h-4z',
};
const MARKS = {
  ranksmith: ['circle', '#d1451b'],
  tantivy: ['square', '#555f6b'],
  lucene: ['diamond', '#98a2ad'],
  minisearch: ['up', '#1f6fc5'],
  flexsearch: ['down', '#1b9a7a'],
  orama: ['plus', '#8a56c9'],
  lunr: ['bar', '#b58a00'],
};

const x = (micros) => LEFT + (Math.log10(Math.max(micros, 1)) / (TICKS.length - 1)) * (WIDTH - LEFT - RIGHT);
const text = (left, top, words, more = '') => `<text x="${left.toFixed(0)}" y="${top}"${more}>${words}</text>`;
const mark = (engine, left, top) =>
  `<path transform="translate(${left.toFixed(1)} ${top})" d="${SHAPES[MARKS[engine][0]]}" fill="${MARKS[engine][1]}"/>`;

export function drawChart(engines) {
  const kinds = Object.keys(KIND_NAMES).filter((kind) => engines.ranksmith.kinds[kind]);
  const bottom = TOP + ROW * (kinds.length - 0.5);
  const names = Object.keys(engines);
  const parts = [
    `<rect width="${WIDTH}" height="${bottom + 34}" fill="#fff"/>`,
    text(12, 22, 'Median time for the top ten (further left is faster)', ' font-weight="600" font-size="15"'),
    ...names.flatMap((name, i) => [mark(name, LEFT + 96 * i, 46), text(LEFT + 96 * i + 11, 50, ENGINE_NAMES[name])]),
    ...TICKS.flatMap((tick, i) => [
      `<path d="M${x(10 ** i).toFixed(1)} ${TOP - ROW / 2}V${bottom}" stroke="#dde1e6"/>`,
      text(x(10 ** i), bottom + 18, tick, ' text-anchor="middle"'),
    ]),
    ...kinds.flatMap((kind, i) => [
      `<path d="M${LEFT} ${TOP + ROW * i}H${WIDTH - RIGHT}" stroke="#eef0f3"/>`,
      text(LEFT - 12, TOP + ROW * i + 4, KIND_NAMES[kind], ' text-anchor="end"'),
      ...names
        .toReversed()
        .filter((name) => engines[name].kinds[kind])
        .map((name) => mark(name, x(median(engines[name].kinds[kind].micros)), TOP + ROW * i)),
    ]),
  ];
  const style = 'font-family="system-ui, sans-serif" font-size="13" fill="#1d232a"';
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 34}" ${style}>\n${parts.join('\n')}\n</svg>\n`;
}
