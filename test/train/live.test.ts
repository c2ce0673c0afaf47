import { describe, expect, test } from 'vitest';
import { createIndex, loadIndex } from '../../src/index.js';
import {
  buildTrainingSet,
  buildTrainingSetAsync,
  compare,
  evaluateRun,
  evaluateSearch,
  rankEval,
  train,
  writeReport,
} from '../../src/train/index.js';
import { refusal } from '../support/errors.mjs';

function shop() {
  const index = createIndex({ mappings: { properties: { title: { type: 'text' }, sales: { type: 'integer' } } } });
  index.add([
    { id: 'a', title: 'tea', sales: 1 },
    { id: 'b', title: 'green tea', sales: 50 },
    { id: 'c', title: 'pot for green tea' },
    { id: 'd', title: 'coffee', sales: 2 },
    { id: 'e', title: 'dark coffee beans', sales: 80 },
  ]);
  const features = [
    { name: 'title', params: ['keywords'], template: { match: { title: '{{keywords}}' } } },
    { name: 'sales', template_language: 'field_value', template: 'sales' },
  ] as const;
  index.ltr.putFeatureSet('shop', { features });
  index.ltr.putFeatureSet('second', { features: [{ name: 'first', template_language: 'first_pass_score' }] });
  return index;
}
const index = shop();
const judgments = [
  { keywords: 'tea', docId: 'b', grade: 2 },
  { keywords: 'tea', docId: 'gone', grade: 1 },
  { keywords: 'tea', docId: 'e', grade: 0 },
  { keywords: 'coffee', docId: 'e', grade: 3 },
];
const gone = [{ queryId: 'tea', keywords: 'tea', docId: 'gone', grade: 1 }];
const firstPass = { query: { match: { title: '{{keywords}}' } } };
const bm25 = (title: string) => index.search({ query: { match: { title } } }).hits.hits.map((hit) => hit._score);

describe('a training set', () => {
  test('has a row for each judged document, and reports those that the index lacks', async () => {
    const data = buildTrainingSet(index, 'shop', judgments);
    expect(data).toMatchObject({ features: ['title', 'sales'], missing: gone });
    expect(data.queries[0].rows).toEqual([
      { docId: 'b', grade: 2, features: [bm25('tea')[1], 50] },
      { docId: 'e', grade: 0, features: [0, 80] },
    ]);
    expect(await buildTrainingSetAsync(index, 'shop', judgments)).toEqual(data);
  });

  test('has a row for each hit of a first pass', () => {
    const [{ rows, otherGrades }] = buildTrainingSet(index, 'shop', judgments, {
      firstPass,
      keepMissing: true,
    }).queries;
    expect(rows.map(({ docId, grade, features }) => [docId, grade, features[1]].join())).toEqual([
      'a,0,1',
      'b,2,50',
      'c,0,NaN',
    ]);
    expect(otherGrades).toEqual([1, 0]);
    const second = buildTrainingSet(index, 'second', judgments, { firstPass: { ...firstPass, size: 2 } });
    expect(second.queries[0].rows.flatMap(({ features }) => features)).toEqual(bm25('tea').slice(0, 2));
  });

  test.each<[string, object[], RegExp]>([
    ['shp', judgments, /"shop"/],
    ['second', judgments, /"firstPass"/],
    ['shop', [{ queryId: 1, docId: 'a', grade: 1 }], /has no keywords/],
    ['shop', gone, /no judged document/],
    ['shop', [], /no judgments/],
  ])('of %s refuses %j', (name, judged, message) => {
    expect(refusal(() => buildTrainingSet(index, name, judged as never)).message).toMatch(message);
  });
});

test('a search is measured against all judgments, from any form of ranker', () => {
  const result = evaluateSearch(index, firstPass, judgments, 'map');
  expect(result).toMatchObject({ perQuery: { tea: 0.25, coffee: 0.5 }, missing: gone });
  expect(result.unjudged.map(({ docId }) => docId)).toEqual(['a', 'c', 'd']);
  expect(evaluateRun(result.run, judgments, 'map').mean).toBe(result.mean);
  const request = ({ keywords }: { keywords: string }) => ({ query: { match: { title: keywords } } });
  for (const ranker of [JSON.stringify(firstPass), request])
    expect(evaluateSearch(index, ranker, judgments, 'map')).toEqual(result);
  expect(evaluateSearch(index, () => ['e', 'e', 'b'], judgments, 'mrr').perQuery).toEqual({ tea: 0.5, coffee: 1 });
});

test.each(['lambdamart', 'random_forest', 'ranksvm'] as const)('%s scores in the index as in training', (algorithm) => {
  const own = shop();
  const data = buildTrainingSet(own, 'shop', judgments, { firstPass });
  const model = train(data, { algorithm });
  own.ltr.createModel('shop', { name: 'm', model });
  const rescore = { query: { rescore_query: { sltr: { model: 'm', params: { keywords: 'tea' } } }, query_weight: 0 } };
  const { hits } = loadIndex(own.toBytes()).search({ query: { match: { title: 'tea' } }, rescore }).hits;
  const scores = data.queries[0].rows.map(({ docId, features }) => [docId, model.score(features)]);
  expect(Object.fromEntries(hits.map((hit) => [hit._id, hit._score]))).toEqual(Object.fromEntries(scores));
  expect(hits[0]._id).toBe('b');
});

test('_rank_eval fills templates, and lists a request that fails', () => {
  const ratings = [{ _id: 'b', rating: 2 }];
  const { metric_score, details, failures } = rankEval(index, {
    templates: [{ id: 't', template: { source: firstPass } }],
    requests: [
      { id: 'tea', ratings, template_id: 't', params: { keywords: 'tea' }, summary_fields: ['sales'] },
      { id: 'bad', ratings, request: { query: { mtach: {} } } as never },
    ],
    metric: { mean_reciprocal_rank: { k: 2 } },
  });
  expect(metric_score).toBe(0.5);
  expect(details.tea).toMatchObject({
    unrated_docs: [{ _id: 'a' }],
    hits: [{ rating: null }, { rating: 2, hit: { _source: { sales: 50 } } }],
    metric_details: { mean_reciprocal_rank: { first_relevant: 2 } },
  });
  expect(failures.bad.error.reason).toMatch(/"match"/);
});

describe('the report', () => {
  const data = buildTrainingSet(index, 'shop', judgments, { firstPass });
  const sides = [firstPass, () => ['b', 'a', 'c', 'e']].map((ranker) =>
    evaluateSearch(index, ranker, judgments, 'mrr'),
  );
  const comparison = compare(sides[0], sides[1]);

  test.each(['lambdamart', 'linear', 'coordinate_ascent'] as const)('plots what %s learned', (algorithm) => {
    const model = train(data, { algorithm, validation: data });
    const page = writeReport({ comparison, model, data });
    expect(page.match(/(?<=<h2>)[^<]+/g)).toEqual([
      "Each query's change",
      'Learning curve',
      'Feature importance',
      'Training set',
    ]);
    expect(page).toContain('<td>tea</td><td>0.5000</td><td>1.0000</td><td>+0.5000</td>');
    expect(page.match(/(?<=<rect class=")\w+/g)).toEqual(['up', 'down']);
    const { length } = model.training.curve;
    const lines = page.match(/(?<=points=")[^"]+/g) ?? [];
    expect(lines.map((line) => line.split(' ').length)).toEqual(length > 1 ? [length, length] : []);
    expect(page).not.toMatch(/NaN|undefined|Infinity|<script|https?:|src=|href=|url\(/);
  });

  test("keeps users' text as text", () => {
    const page = (text: string) => {
      const named = { ...data, features: [text, 'sales'] };
      return writeReport({
        title: text,
        comparison: { ...comparison, metric: text },
        judgments: [{ queryId: 'tea', keywords: text, docId: 'a', grade: 1 }],
        model: train(named),
        data: named,
      });
    };
    const text = `</title></svg><img src=x onerror="alert('&')">`;
    const delimiters = (html: string) => html.replace(/[^<>"']/g, '');
    expect(delimiters(page(text))).toBe(delimiters(page('plain')));
    expect(page(text).replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toContain(
      `<td>${text}</td><td>0.5`,
    );
  });

  test('refuses what is not its content', () => {
    for (const content of [{}, { comparison: sides[0] }, { model: {} }, { data: [] }]) {
      expect(refusal(() => writeReport(content as never)).code).toBe('invalid_option');
    }
  });
});
