// Every char filter, tokenizer, token filter and built-in analyzer, token by token: term, position, length, both
// offsets and type. The text is real words of many languages, words that the parts react to, and random Unicode.
import { readdirSync, readFileSync } from 'node:fs';
import { CASES, PATTERN_CASES, SETTINGS, WORDS } from '../../support/analysis-cases.mjs';
import { randomText } from '../../support/check-analyzer.mjs';
import { seeded } from '../../support/random.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const SNOWBALL = '/usr/share/snowball/data';
const LEAST_AGREEMENT = 0.999;

/** The Unicode version that brought each code point. */
function readAges() {
  const ages = new Float32Array(0x110000).fill(Infinity);
  const table = readFileSync('/usr/share/unicode/DerivedAge.txt', 'utf8');
  for (const [, first, last = first, age] of table.matchAll(/^(\w+)(?:\.\.(\w+))?\s*; ([\d.]+)/gm)) {
    ages.fill(Number(age), parseInt(first, 16), parseInt(last, 16) + 1);
  }
  return ages;
}

function readVocabulary(random) {
  return readdirSync(SNOWBALL).flatMap((language) => {
    if (!readdirSync(`${SNOWBALL}/${language}`).includes('voc.txt')) return [];
    const words = readFileSync(`${SNOWBALL}/${language}/voc.txt`, 'utf8').trim().split('\n');
    return random.many(100, 100, () => (random.chance(0.2) ? random.pick(words).toUpperCase() : random.pick(words)));
  });
}

/** How many tokens one side has and the other lacks. Positions are compared as steps, so one slip counts once. */
function countDiffering(ours, theirs) {
  const keys = (tokens) =>
    tokens.map((token, i) => JSON.stringify({ ...token, position: token.position - (tokens[i - 1]?.position ?? 0) }));
  const lacking = (a, b) => a.filter((key) => !b.includes(key)).length;
  return Math.max(1, lacking(keys(ours), keys(theirs)), lacking(keys(theirs), keys(ours)));
}

/** Why a text may differ, and the characters to blame. A cause holds only if the text agrees without them. */
const CAUSES = {
  'the character is newer than the Unicode 13 of Java 17': (letter, age) => age > 13,
  'classic knows only the letters of Unicode 3.0 there': (letter, age, { tokenizer }) =>
    tokenizer?.type === 'classic' && (age > 3 || /[\u0b83\p{Lm}\p{Nl}]/u.test(letter)),
  'OpenSearch cuts a surrogate pair in half': (letter, age, { filter, tokenizer }) =>
(filter?.[0].type === 'truncate' || /\(\?</.test(tokenizer?.pattern)) && letter.length > 1,
  'OpenSearch does not lower Irish text past U+FFFF': (letter, age, { filter }) =>
    filter?.[0].language === 'irish' && letter.length > 1,
};

const MAPPED = {
  settings: {
    analysis: {
      analyzer: { own: { char_filter: ['html_strip'], tokenizer: 'standard', filter: ['lowercase', 'stop'] } },
      normalizer: { folded: { char_filter: ['dashes'], filter: ['lowercase', 'asciifolding', 'trim'] } },
      char_filter: { dashes: { type: 'mapping', mappings: ['- => _'] } },
    },
  },
  mappings: {
    properties: {
      plain: { type: 'text' },
      own: { type: 'text', analyzer: 'own', search_analyzer: 'simple' },
      near: { type: 'text', analyzer: 'stop', position_increment_gap: 7 },
      tag: { type: 'keyword' },
      folded: { type: 'keyword', normalizer: 'folded' },
    },
  },
};

/** Whole responses, for the ways to choose an analyzer, with one text and with several. */
async function compareRequests({ index, url }, report) {
  const sources = [
    {},
    ...Object.keys(MAPPED.mappings.properties).map((field) => ({ field })),
    ...['own', 'standard', 'stop', 'keyword', 'fingerprint'].map((analyzer) => ({ analyzer })),
    ...['folded', 'lowercase'].map((normalizer) => ({ normalizer })),
    { filter: ['uppercase'] },
    {
      char_filter: ['dashes', 'html_strip'],
      tokenizer: 'letter',
      filter: [{ type: 'stop' }, 'porter_stem', 'shingle'],
    },
    { tokenizer: 'whitespace', filter: ['keyword_repeat', { type: 'length', min: 3 }] },
  ];
  for (const source of sources) {
    for (const text of [' <b>Crème</b>-Dogs ', ['The A-Team of', '', 'is running <p>']]) {
      for (const explain of [false, true]) {
        const request = { ...source, text, explain };
        report.check(request, difference(index.analyze(request), await call(`${url}/_analyze`, 'POST', request)));
      }
    }
  }
}

export default async function (context) {
  const { report, seed, scale } = context;
  const random = seeded(seed);
  const ages = readAges();
  const vocabulary = readVocabulary(random);
  const causes = new Map();
  let total = 0;
  await withTwins(context, { body: { settings: SETTINGS } }, async ({ index, url }) => {
    async function runBoth(definition, text) {
      const request = { ...definition, text: text || ' ' };
      const { tokens, error } = await call(`${url}/_analyze`, 'POST', request);
      if (error) throw new Error(JSON.stringify([request, error]));
      return [index.analyze(request).tokens, tokens];
    }
    async function findCause(definition, text) {
      let rest = Array.from(text);
      for (const [cause, blames] of Object.entries(CAUSES)) {
        rest = rest.filter((letter) => !blames(letter, ages[letter.codePointAt(0)], definition));
        if (!difference(...(await runBoth(definition, rest.join(''))))) return cause;
      }
    }
    for (const { text, ...definition } of PATTERN_CASES) {
report.check(definition, difference(...(await runBoth(definition, text))));
}
for (const definition of CASES) {
      const texts = [
        ...random.many(24 * scale, 24 * scale, () => randomText(random, WORDS)),
        ...random.many(scale, scale, () => random.many(300, 300, () => random.pick(vocabulary)).join(' ')),
      ];
      for (const text of texts) {
        const [ours, theirs] = await runBoth(definition, text);
        const found = difference(ours, theirs);
        const cause = found && (await findCause(definition, text));
        total += theirs.length;
        if (found) causes.set(cause, (causes.get(cause) ?? 0) + countDiffering(ours, theirs));
        if (!cause) report.check({ ...definition, text }, found);
      }
    }
  });
  const agreement = 1 - [...causes.values()].reduce((sum, count) => sum + count, 0) / total;
  report.note(`${CASES.length} configurations, ${total} tokens, ${(100 * agreement).toFixed(3)}% agree`);
  for (const [cause = 'no known cause', count] of causes) report.note(`${count} tokens differ: ${cause}`);
  report.check('the share of tokens that agree', agreement < LEAST_AGREEMENT ? `only ${agreement}` : undefined);
  await withTwins(context, { body: MAPPED }, (twins) => compareRequests(twins, report));
}
