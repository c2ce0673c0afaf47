// Each stemmer, normalizer and stop list on its language's whole vocabulary in snowball-data. Only Arabic, with nine
// million words, is sampled: `--scale 100` takes all of it.
import * as languages from '../../../dist/languages.js';
import { filtersOf, LANGUAGES } from '../../support/language-cases.mjs';
import { seeded } from '../../support/random.mjs';
import { readVocabulary } from '../../support/snowball-data.mjs';
import { call, withTwins } from '../opensearch.mjs';

/** The most tokens that OpenSearch analyzes in one request. */
const BATCH = 10_000;

/** Starts and endings of real words, spliced, which reach rules that the vocabulary does not. */
function splice(random, words) {
  const endings = random.many(1, 3, () => random.pick(words).slice(-random.int(1, 7)));
  return random.pick(words).slice(0, random.int(0, 6)) + endings.join('');
}

export default async function (context) {
  const { report, seed, scale } = context;
  const random = seeded(seed);
  const twins = { options: { plugins: Object.values(languages) } };
  let real = 0;
  await withTwins(context, twins, async ({ index, url }) => {
    for (const name of Object.keys(LANGUAGES).filter((language) => language !== 'cjk')) {
      const vocabulary = readVocabulary(name, 100_000 * scale);
      const stopWords = languages[name].stopLists?.[`_${name}_`].split(' ') ?? [];
      const words = vocabulary.concat(
        stopWords,
        random.many(3000, 3000, () => splice(random, vocabulary)),
      );
      // The others are second names of these.
      for (const filter of filtersOf(name).filter(({ type }) => !/snowball|_stem$/.test(type))) {
        real += vocabulary.length;
        for (let from = 0; from < words.length; from += BATCH) {
          const request = {
            tokenizer: 'whitespace',
            filter: [filter],
            text: words.slice(from, from + BATCH).join(' '),
          };
          const answer = call(`${url}/_analyze?filter_path=tokens.token,error`, 'POST', request);
          const ours = index.analyze(request).tokens;
          const { tokens: theirs, error } = await answer;
          if (error) throw new Error(JSON.stringify(error));
          report.check(
            filter,
            ours.length === theirs.length ? undefined : `${ours.length} tokens, not ${theirs.length}`,
          );
          for (const [i, { token, start_offset, end_offset }] of ours.entries()) {
            const word = () => request.text.slice(start_offset, end_offset);
            report.check(
              filter,
              token === theirs[i]?.token ? undefined : `${word()}: ours ${token}, theirs ${theirs[i]?.token}`,
            );
          }
        }
      }
    }
  });
  report.note(`${real} comparisons are on the vocabulary, and the rest on stop words and spliced words`);
}
