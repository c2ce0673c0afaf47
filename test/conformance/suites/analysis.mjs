// Every char filter, tokenizer, token filter and built-in analyzer, token by token: term, position, length, both
// offsets and type. The text is real words of many languages, words that the parts react to, and random Unicode.
import { readdirSync, readFileSync } from 'node:fs';
import { CASES, PATTERN_CASES, SETTINGS, WORDS } from '../../support/analysis-cases.mjs';
import { randomText } from '../../support/check-analyzer.mjs';
import { seeded } from '../../support/random.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';
import { tokenComparison } from '../tokens.mjs';

const SNOWBALL = '/usr/share/snowball/data';

function readVocabulary(random) {
  return readdirSync(SNOWBALL).flatMap((language) => {
    if (!readdirSync(`${SNOWBALL}/${language}`).includes('voc.txt')) return [];
    const words = readFileSync(`${SNOWBALL}/${language}/voc.txt`, 'utf8').trim().split('\n');
    return random.many(100, 100, () => (random.chance(0.2) ? random.pick(words).toUpperCase() : random.pick(words)));
  });
}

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
  const vocabulary = readVocabulary(random);
  await withTwins(context, { body: { settings: SETTINGS } }, async (twins) => {
    const { compare, finish } = tokenComparison(twins, report);
    for (const { text, ...definition } of PATTERN_CASES) await compare(definition, text);
    for (const definition of CASES) {
      const texts = [
        ...random.many(24 * scale, 24 * scale, () => randomText(random, WORDS)),
        ...random.many(scale, scale, () => random.many(300, 300, () => random.pick(vocabulary)).join(' ')),
      ];
      for (const text of texts) await compare(definition, text);
    }
    finish(CASES.length + PATTERN_CASES.length);
  });
  await withTwins(context, { body: MAPPED }, (twins) => compareRequests(twins, report));
}
