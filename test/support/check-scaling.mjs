// Whether each analysis part takes linear time: the CPU time per character on a text, over that on a tenth of it.
import { createIndex } from '../../dist/index.js';
import * as languages from '../../dist/languages.js';
import { CASES, SETTINGS, UNMATCHED_CASES, WORDS } from './analysis-cases.mjs';
import { filtersOf, LANGUAGES } from './language-cases.mjs';

/** Quadratic work gives 10. Garbage collection and caches alone give up to 3. */
const WORST_RATIO = 6;
/** Below this many microseconds per character, time is noise. */
const FLOOR = 0.1;

const SHAPES = {
  words: `${WORDS.join(' ')} 東京の地図 привет 😀 `,
  giant: 'a',
  astral: 'é𐐀',
  marks: '\u0301\u0323',
  spaces: ' ',
  joined: 'a1-b.',
  markup: '<a x="<!x<?&#',
};

/** These repeat nothing without bound: one repeat over millions of characters overflows the runtime's matcher. */
const BOUNDED_PATTERNS = [
  { type: 'pattern_replace', pattern: '(\\p{L})\\p{L}{7}', replacement: '$1' },
  { type: 'pattern_capture', patterns: ['(\\p{Ll}{1,32})', '(\\d)'] },
].map((filter) => ({ tokenizer: 'whitespace', filter: [filter] }));

/** A language's own text as words and as one token, and suffixes that its stemmer might peel off one by one. */
function shapesOf(language) {
  const { text } = LANGUAGES[language];
  const suffixes = { turkish: 'lerdeki', romanian: 'icivitate', english: 'ying' }[language] ?? 'enes';
  return { words: `${text} `, giant: 'a', marks: SHAPES.marks, joined: text.replace(/[^\p{L}\p{M}]/gu, ''), suffixes };
}

/** The first configuration of each part, by stage and name, with the shapes of text to try it on. */
function listParts() {
  const parts = new Map();
  function add(definition, shapes) {
    const part =
      definition.filter?.at(-1) ?? definition.char_filter?.[0] ?? definition.tokenizer ?? definition.analyzer;
    const stage = ['filter', 'char_filter', 'tokenizer', 'analyzer'].find((key) => key in definition);
    const name = `${stage} ${part.encoder ?? part.type ?? part} ${part.language ?? ''}`.trim();
    if (!parts.has(name)) parts.set(name, [definition, shapes]);
  }
  for (const definition of [...BOUNDED_PATTERNS, ...CASES, ...UNMATCHED_CASES]) add(definition, SHAPES);
  for (const language of Object.keys(LANGUAGES)) {
    add({ analyzer: language }, shapesOf(language));
    for (const filter of filtersOf(language)) {
      if (!/snowball|_stem$/.test(filter.type)) add({ tokenizer: 'whitespace', filter: [filter] }, shapesOf(language));
    }
  }
  return parts;
}

/** Reads every token and passes none on, so that no time goes into a response. */
const drain = {
  stream: (token, next) => () => {
    while (next());
    return false;
  },
};

/** Tries each part whose stage and name contain `wanted`, on every shape of text. */
export function checkScaling(length, log, { part: wanted = '', shapes } = {}) {
  const index = createIndex(
    { settings: SETTINGS },
    { plugins: [...Object.values(languages), { name: 'drain', version: 1, tokenFilters: { drain } }] },
  );
  const counts = { passed: 0, failed: 0 };
  for (const [name, [definition, units]] of listParts()) {
    if (!name.includes(wanted)) continue;
    let worst = { ratio: 0 };
    for (const [shape, unit] of Object.entries(units)) {
      if (shapes && !shapes.includes(shape)) continue;
      const request = definition.analyzer
        ? { ...definition }
        : { ...definition, filter: [...(definition.filter ?? []), 'drain'] };
      // Other tokenizers cut a giant token short before a filter sees it.
      if (definition.filter && !/words|cjk/.test(shape + name)) request.tokenizer = 'keyword';
      const cost = (size) => {
        const text = unit.repeat(size / unit.length);
        const before = process.cpuUsage();
        index.analyze({ ...request, text });
        return Math.max(FLOOR, process.cpuUsage(before).user / size);
      };
      let ratio = Infinity;
      for (let tries = 0; tries < 3 && ratio > WORST_RATIO; tries++) {
        const small = cost(length / 10);
        ratio = cost(length) / small;
      }
      if (ratio > worst.ratio) worst = { ratio, shape };
      counts[ratio > WORST_RATIO ? 'failed' : 'passed']++;
    }
    log(`${name}: at worst ${worst.ratio.toFixed(1)}, on ${worst.shape}`, worst.ratio > WORST_RATIO);
  }
  return counts;
}
