// Small valid files of every format that is read.
import { readFileSync } from 'node:fs';

const trainers = JSON.parse(readFileSync(new URL('../models/fixtures/trainers.json', import.meta.url), 'utf8'));
const leaf = (pos, output) => `<split pos="${pos}"><output>${output}</output></split>`;
const ensemble = `<ensemble>\n<tree id="1" weight="0.5">\n<split><feature>1</feature><threshold>2</threshold>\n${leaf('left', 4)}\n${leaf('right', 8)}</split></tree></ensemble>\n`;
const solr = (name, params) =>
  JSON.stringify({
    name: 'm',
    class: `org.apache.solr.ltr.model.${name}`,
    features: [
      { name: 'a', norm: { class: 'org.apache.solr.ltr.norm.MinMaxNormalizer', params: { min: '1', max: '5' } } },
      { name: 'b' },
    ],
    params,
  });
const dump = [
  {
    nodeid: 0,
    split: 'a',
    split_condition: 1.5,
    yes: 1,
    no: 2,
    missing: 1,
    children: [
      { nodeid: 1, leaf: 1 },
      { nodeid: 2, leaf: 2 },
    ],
  },
];

export const MODELS = [
  ...trainers.cases.map(({ model }) => model),
  readFileSync(new URL('../models/fixtures/saved-v1.json', import.meta.url), 'utf8'),
  `## LambdaMART\n${ensemble}`,
  `## Random Forests\n${ensemble}${ensemble}`,
  '## Coordinate Ascent\n2:0.5 1:-1.0E1',
  '## Linear Regression\n0:7 1:1 2:2',
  '## RankBoost\n1:2.0:5 2:2.5:0.25',
  '## RankNet\n1 2\n1\n2\n0 0 1 0\n0 1 0 -1\n0 2 0.1 0.2 0.3\n1 0 2\n1 1 -3',
  'SVM-light Version V6.20\n0 # kernel type\n3 # -d\n1 # -g\n1 # -s\n1 # -r\nempty# -u\n3 # highest\n9 # documents\n3 # vectors plus 1\n0.5 # b\n1 1:2 2:1 #\n-2 qid:1 2:0.25 #\n',
  'solver_type L2R_L2LOSS_SVR\nnr_class 2\nnr_feature 2\nbias 1\nw\n0.5\n-1\n2\n',
  solr('LinearModel', { weights: { a: 1, b: 2 } }),
  solr('MultipleAdditiveTreesModel', {
    trees: [{ weight: '1', root: { feature: 'a', threshold: '0.5', left: { value: '1' }, right: { value: '2' } } }],
  }),
  solr('NeuralNetworkModel', {
    layers: [
      {
        matrix: [
          [1, 2],
          [3, 4],
        ],
        bias: [0, 1],
        activation: 'relu',
      },
      { matrix: [[1, -1]], bias: [0], activation: 'identity' },
    ],
  }),
  JSON.stringify(dump),
  JSON.stringify({
    model: {
      name: 'm',
      feature_set: { features: [{ name: 'a' }, { name: 'b' }] },
      model: {
        type: 'model/xgboost+json',
        definition: { objective: 'binary:logistic', splits: dump },
        feature_normalizers: { a: { standard: { mean: 1, standard_deviation: 2 } } },
      },
    },
  }),
  JSON.stringify({ type: 'model/linear', definition: '{"a": 1, "b": -2}' }),
  ...[
    {
      kind: 'linear',
      weights: [1, 2],
      bias: 1,
      link: 'exp',
      scale: 0.5,
      normalizers: [{ feature: 0, offset: 1, divisor: 2 }],
    },
    { kind: 'network', layers: [{ matrix: [[1, 2]], bias: [0], activation: 'tanh' }] },
    {
      kind: 'trees',
      features: ['a', 'b'],
      trees: [
        {
          feature: 1,
          threshold: 0,
          categories: [1, 4],
          cover: 2,
          left: { value: 1, cover: 1 },
          right: { value: 2, cover: 1, linear: { bias: 0, features: [0], weights: [1] } },
        },
      ],
    },
  ].map((data) => JSON.stringify({ type: 'model/ranksmith+json', definition: { version: 1, ...data } })),
];

/** By reader: its files, and options to try with them. */
export const FILES = {
  readDocuments: [
    [
      '[{"id": 1, "title": "A \\"b\\" \\u00e9", "tags": ["x", null], "big": 12345678901234567890}, {"id": 2}]',
      '{"id": 1, "a": {"b": 1.5e3}}\n{"id": 2}\n',
      '{"index": {"_id": "1"}}\n{"a": 1}\n{"update": {"_id": "1"}}\n{"doc": {"b": 2}}\n{"create": {"_id": "2"}}\n{"a": 2}\n{"delete": {"_id": "2"}}\n',
      '{"hits": {"hits": [{"_id": "1", "_source": {"a": 1}}]}}',
      '{"response": {"docs": [{"id": "1"}]}}',
      '{"7": {"title": "x"}, "8": {"title": "y"}}',
      'id,title,price,tags,sold\r\n1,"a, ""b""\nc",1.50,x|y,true\r\n007,d,,z,false\r\n',
      'sep=;\nid;price\n1;1,5\n2;2,5\n',
      'id\ttitle\n1\ta "b"\n2\tc\n',
      '<?xml version="1.0"?><!-- c --><add><doc boost="2"><field name="id">1</field><field name="t">a &amp; &#233;<![CDATA[<b>]]></field><field name="t"/><doc><field name="id">2</field></doc></doc></add>',
    ],
    [
      { format: 'csv', delimiter: ';', decimal: ',' },
      { types: { price: 'number' }, split: { tags: '|' } },
      { format: 'bulk', idField: 'key' },
      { encoding: 'utf-16le' },
    ],
  ],
  readLetor: [
    [
      '# qid:1: red fox\n2 qid:1 1:0.5 3:1e3 # doc1 red fox\n0 qid:1 2:NaN #docid = d2 inc = 1\n1 qid:2 1:-1\n',
      '1 0:1 1:2\n0 0:2\n1 1:1\n',
    ],
    [{ groups: [2, 1] }, { groups: '2\n1\n', firstFeature: 0 }, { features: ['a', 'b', 'c'], absent: 'missing' }],
  ],
  readJudgments: [
    [
      '# qid:1: red fox*2\n3 qid:1 # d1\n0 qid:1 # d2\n',
      'q1 0 d1 2\nq1 0 d2 0\n',
      'query-id\tcorpus-id\tscore\nq1\td1\t1\n',
      'query,docid,rating\n"red, fox",d1,3\nowl,d2,\n',
      '[{"queryId": "q", "keywords": "fox", "params": {"a": 1}, "weight": 2, "docId": "d", "grade": 1}]',
      '{"topics": [{"query_groups": [{"queries": [{"placeholders": {"$query": "fox"}}], "relevant_documents": {"d": {"gain": 2}, "3": ["e"]}}]}]}',
      '{"requests": [{"id": "q", "params": {"keywords": "fox"}, "ratings": [{"_id": "d", "rating": 1}]}]}',
      '{"queries": [{"query": "fox", "ratings": {"d": 1}}]}',
      '{"q": {"d": 1}}',
    ],
    [
      { queries: '{"_id": "q1", "text": "fox"}\n' },
      { queries: { q1: 'fox' } },
      { format: 'csv', columns: { keywords: 1, docId: 'docid', grade: 3 } },
    ],
  ],
  readRun: [['q1 Q0 d1 1 2.5 run\nq1 Q0 d2 2 -1 run\n'], [{ encoding: 'utf-8' }]],
};
