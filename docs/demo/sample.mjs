// The whole loop on the sample. Its films are invented, and its judgments are model-labelled.
import { readFileSync } from 'node:fs';
import { createIndex } from 'ranksmith';
import { readDocuments } from 'ranksmith/io';
import { english } from 'ranksmith/languages';
import { buildTrainingSet, compare, evaluateSearch, readJudgments, splitQueries, train } from 'ranksmith/train';
import { heading, rescoreBy, showReranked, showSearch } from './print.mjs';

const read = (name) => readFileSync(new URL(`../sample/${name}`, import.meta.url));
const label = (film) => `${film.title} (${film.year}, rated ${film.rating})`;

export function showSample() {
  const index = createIndex({ fields: { title: 2, overview: 1 }, language: english });
  index.add(readDocuments(read('films.json')));
  const [training, heldOut] = splitQueries(readJudgments(read('judgments.csv')), [2, 1]);
  console.log(`Indexed ${index.size} invented films.`);
  const words = heldOut[0].keywords;
  const before = showSearch(index, words, label);

  index.ltr.putFeatureSet('films', {
    features: [
      { name: 'title', params: ['keywords'], template: { match: { title: '{{keywords}}' } } },
      { name: 'overview', params: ['keywords'], template: { match: { overview: '{{keywords}}' } } },
      { name: 'rating', template_language: 'field_value', template: 'rating' },
      { name: 'votes', template_language: 'field_value', template: 'votes' },
    ],
  });
  const model = train(buildTrainingSet(index, 'films', training), { algorithm: 'lambdamart', minLeafRows: 3 });
  index.ltr.createModel('films', { name: 'learned', model });

  const ids = (keywords, rescore) => index.find(keywords, { rescore }).hits.map((hit) => hit.id);
  const result = compare(
    evaluateSearch(index, ({ keywords }) => ids(keywords), heldOut),
    evaluateSearch(index, ({ keywords }) => ids(keywords, rescoreBy('learned', keywords)), heldOut),
  );
  heading(`Train LambdaMART on ${training.length} model-labelled judgments`);
  console.log(
    `NDCG@10 on ${result.queries.length} other queries, "${words}" among them: ` +
      `${result.before.toFixed(3)} before, ${result.after.toFixed(3)} after (${result.wins} better, ${result.losses} worse).`,
  );
  showReranked(index, words, label, 'learned', before);
  console.log('\nTry a file of your own: npm start -- FILE "words"');
}
