// Every language's analyzer and filters, token by token, on sentences, real words and random Unicode. Also the
// analyzers that the short form builds from each language, which must run on a cluster as they do here.
import { createIndex } from '../../../dist/index.js';
import * as languages from '../../../dist/languages.js';
import { randomText } from '../../support/check-analyzer.mjs';
import { casesOf, LANGUAGE_SETTINGS, LANGUAGES } from '../../support/language-cases.mjs';
import { seeded } from '../../support/random.mjs';
import { readVocabulary } from '../../support/snowball-data.mjs';
import { withTwins } from '../opensearch.mjs';
import { tokenComparison } from '../tokens.mjs';

/** Every pair of characters in each Indic block, and letters with two signs. */
function* indicTexts(random) {
  for (let block = 0x900; block < 0xd80; block += 0x80) {
    const letter = (place) => String.fromCharCode(block + place);
    const sign = () => (random.chance(0.1) ? '\u200d' : letter(random.pick([0x3e, 0x4d, random.int(0x3c, 0x57)])));
    for (const half of [0, 0x2000]) {
      yield Array.from({ length: 0x2000 }, (_, i) => letter((half + i) >> 7) + letter(i & 127)).join(' ');
    }
    yield random.many(3000, 3000, () => letter(random.pick([5, 0x46, random.int(0, 127)])) + sign() + sign()).join(' ');
  }
}

/** The short form's analyzers of every language, each under the language's name. */
function searchBoxAnalysis() {
  const analysis = { filter: {}, analyzer: { ...LANGUAGE_SETTINGS.analysis.analyzer } };
  for (const [name, language] of Object.entries(languages)) {
    const { filter, analyzer } = createIndex({ fields: ['text'], language }).definition.settings.analysis;
    Object.assign(analysis.filter, filter);
    for (const key of Object.keys(analyzer)) analysis.analyzer[`${name}_${key}`] = analyzer[key];
  }
  return analysis;
}

export default async function (context) {
  const { report, seed, scale } = context;
  const random = seeded(seed);
  const analysis = searchBoxAnalysis();
  const setUp = { body: { settings: { analysis } }, options: { plugins: Object.values(languages) } };
  await withTwins(context, setUp, async (twins) => {
    const { compare, finish } = tokenComparison(twins, report);
    let configurations = 0;
    for (const [name, { text }] of Object.entries(LANGUAGES)) {
      const own = text.split(' ');
      const words = name === 'cjk' ? own : readVocabulary(name, 20_000);
      const boxes = Object.keys(analysis.analyzer).filter((key) => key.startsWith(`${name}_search_box`));
      for (const definition of [...casesOf(name), ...boxes.map((analyzer) => ({ analyzer }))]) {
        configurations++;
        const texts = [
          [text, text.toUpperCase(), text.normalize('NFD')].join(' '),
          ...random.many(scale, scale, () => random.many(300, 300, () => random.pick(words)).join(' ')),
          ...random.many(scale, scale, () => random.many(500, 500, () => random.pick([...text])).join('')),
          ...random.many(3 * scale, 3 * scale, () => randomText(random)),
        ];
        for (const sample of texts) await compare(definition, sample);
      }
    }
    finish(configurations);
    for (const text of indicTexts(random))
      await compare({ tokenizer: 'whitespace', filter: ['indic_normalization'] }, text);
  });
}
