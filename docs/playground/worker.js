// Holds one collection: it reads the file, indexes it, answers the page's searches, and trains.
import { serveIndex } from '../../dist/browser.js';
import { createIndex } from '../../dist/index.js';
import { readDocuments } from '../../dist/io.js';
import * as languages from '../../dist/languages.js';
import { buildTrainingSet, evaluate, evaluateRun, readJudgments, trainAsync } from '../../dist/train.js';
import { chooseFields } from './fields.js';

const WINDOW = 100;

async function download(name) {
  const response = await fetch(`../sample/${name}`);
  if (!response.ok) throw new Error(`The sample did not load: ${response.status}`);
  return response;
}

function featuresOf({ texts, numbers }) {
  const query = (name, type, field) => ({
    name,
    params: ['keywords'],
    template: { [type]: { [field]: '{{keywords}}' } },
  });
  return [
    ...texts.flatMap((field) => [
      query(`words in ${field}`, 'match', field),
      query(`phrase in ${field}`, 'match_phrase', field),
    ]),
    ...numbers.map((field) => ({ name: `value of ${field}`, template_language: 'field_value', template: field })),
  ];
}

async function open({ file, language }) {
  const start = performance.now();
  const docs = readDocuments(new Uint8Array(await (file ?? (await download('films.json'))).arrayBuffer()));
  const ids = new Set(
    docs
      .map(({ id }) => id)
      .filter((id) => (typeof id === 'string' && id) || Number.isFinite(id))
      .map(String),
  );
  const idField = ids.size === docs.length ? 'id' : '_row';
  if (idField !== 'id') docs.forEach((doc, row) => (doc[idField] = row + 1));
  const fields = chooseFields(docs, idField);
  const weights = Object.fromEntries(fields.texts.map((name, i) => [name, i ? 1 : 2]));
  const index = createIndex(
    { fields: weights, language: new Map(Object.entries(languages)).get(language) },
    { idField },
  );
  await index.addAsync(docs, { onProgress: (progress) => postMessage({ progress }) });
  index.ltr.putFeatureSet('features', { features: featuresOf(fields) });
  return { index, about: { ...fields, size: index.size, window: WINDOW, ms: performance.now() - start } };
}

/** Trains the model named `model`, and measures the order before and after on the graded queries. */
async function learn(judgments, algorithm, options) {
  const { index } = await opened;
  const firstPass = ({ keywords }) => index.find(keywords, { ...options, size: WINDOW }).hits.map((hit) => hit.id);
  const data = buildTrainingSet(index, 'features', judgments, { firstPass });
  const model = await trainAsync(data, {
    algorithm,
    seed: 1,
    ...(algorithm === 'lambdamart' && { trees: 40, leaves: 4, minLeafRows: 1 }),
  });
  index.ltr.deleteModel('model');
  index.ltr.createModel('features', { name: 'model', model });
  const run = data.queries.flatMap(({ id, rows }) =>
    rows.map(({ docId }, rank) => ({ queryId: id, docId, score: -rank })),
  );
  return { before: evaluateRun(run, judgments, 'ndcg@10').mean, after: evaluate(model, data, 'ndcg@10').mean };
}

const opened = new Promise((resolve) =>
  addEventListener('message', ({ data }) => data.open && resolve(open(data.open))),
);
serveIndex(
  opened.then(({ index }) => index),
  {
    methods: {
      learn,
      about: async () => ({ ...(await opened).about, languages: Object.keys(languages) }),
      sampleGrades: async () => readJudgments(await (await download('judgments.csv')).text()),
    },
  },
);
