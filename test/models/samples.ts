import { readFileSync } from 'node:fs';
import { SearchError } from '../../src/support/errors.js';

export const fixture = (name: string): string => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

/** Tiny models that XGBoost, LightGBM and CatBoost trained on seeded synthetic rows, with their own predictions. */
export const trainers = JSON.parse(fixture('trainers.json')) as {
  rows: (number | null)[][];
  cases: {
    name: string;
    model: string;
    margins: number[];
    scores: number[];
    shap?: number[][];
    importance?: { split: number[]; gain: number[] };
  }[];
};
export const trained = (name: string): string => trainers.cases.find((known) => known.name === name)!.model;

export function errorOf(action: () => unknown): SearchError {
  try {
    action();
  } catch (error) {
    if (error instanceof SearchError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown.');
}

export function stump(split: string, condition: number, more: object = {}): object {
  const children = [
    { nodeid: 1, leaf: 1 },
    { nodeid: 2, leaf: 2 },
  ];
  return { nodeid: 0, split, split_condition: condition, yes: 1, no: 2, missing: 1, children, ...more };
}

const sigmoid = (x: number): number => 1 / (1 + Math.exp(-x));
const ensemble = (left: number, right: number): string => `<ensemble>
  <tree id="1" weight="0.5">
    <split>
      <feature> 2 </feature>
      <threshold> 3.0 </threshold>
      <split pos="left"><output> ${left} </output></split>
      <split pos="right"><output> ${right} </output></split>
    </split>
  </tree>
</ensemble>
`;
const solr = (name: string, params: object): string =>
  JSON.stringify({
    class: `org.apache.solr.ltr.model.${name}`,
    name: 'sample',
    features: [
      { name: 'a', norm: { class: 'org.apache.solr.ltr.norm.MinMaxNormalizer', params: { min: '1.0f', max: '5' } } },
      { name: 'b' },
    ],
    params,
  });

/** A small file of each format that the trainers' fixture lacks, with its score of the row [2, 3] worked out. */
export const SAMPLES: [name: string, text: string, score: number][] = [
  ['LambdaMART', `## LambdaMART\n## No. of trees = 1\n\n${ensemble(4, 8)}`, 2],
  ['Random Forests', `## Random Forests\n${ensemble(4, 8)}${ensemble(12, 0)}`, 4],
  ['Coordinate Ascent', '## Coordinate Ascent\n2:0.5 1:-1.0E1', -18.5],
  ['AdaRank', '## AdaRank\n1:1 2:1 1:0.5', 6],
  ['Linear Regression', '## Linear Regression\n0:7 1:1 2:2', 15],
  ['RankBoost', '## RankBoost\n1:2.0:5 2:2.5:0.25', 0.25],
  ['ListNet', '## ListNet\n2 1\n0\n0 0 1\n0 1 -2\n0 2 0.5', sigmoid(3 - 4 + 0.5)],
  [
    'RankNet',
    '## RankNet\n1 2\n1\n2\n0 0 1 0\n0 1 0 -1\n0 2 0.1 0.2 0.3\n1 0 2\n1 1 -3',
    sigmoid(2 * sigmoid(2.1) - 3 * sigmoid(-2.8) + 0.3),
  ],
  [
    'SVMrank',
    'SVM-light Version V6.20\n0 # kernel type\n3 # -d\n1 # -g\n1 # -s\n1 # -r\nempty# -u\n3 # highest\n9 # documents\n' +
      '3 # vectors plus 1\n0.5 # b\n1 1:2 2:1 #\n-2 qid:1 2:0.25 #\n',
    5,
  ],
  ['LIBLINEAR', 'solver_type L2R_LR\nnr_class 2\nlabel 1 -1\nnr_feature 2\nbias 2\nw\n1 \n-1 \n0.75 \n', sigmoid(0.5)],
  ['Solr linear', solr('LinearModel', { weights: { b: 2, a: 4 } }), 7],
  [
    'Solr trees',
    solr('MultipleAdditiveTreesModel', {
      trees: [
        { weight: '2f', root: { feature: 'a', threshold: '0.2499995', left: { value: '3' }, right: { value: 9 } } },
        { weight: 1, root: { feature: 'unlisted', threshold: 0, left: { value: 1 }, right: { value: 1 } } },
      ],
    }),
    6,
  ],
  [
    'Solr network',
    solr('NeuralNetworkModel', {
      layers: [
        {
          matrix: [
            [4, 1],
            [0, -100],
          ],
          bias: [1, 0],
          activation: 'leakyrelu',
        },
        { matrix: [[1, 1]], bias: [0.5], activation: 'identity' },
      ],
    }),
    2.5,
  ],
  ['weights by name', '{"a": 1, "b": 10}', 32],
  ['a dump of strings', JSON.stringify([JSON.stringify(stump('f1', 3))]), 2],
  [
    'an upload body',
    JSON.stringify({
      model: {
        name: 'sample',
        model: {
          type: 'model/linear',
          definition: '{"a": 4, "b": 1}',
          feature_normalizers: {
            a: { min_max: { minimum: 1, maximum: 5 } },
            b: { standard: { mean: 1, standard_deviation: 4 } },
          },
        },
      },
    }),
    1.5,
  ],
  [
    'a stored model',
    JSON.stringify({
      _source: {
        type: 'model',
        model: {
          feature_set: { features: [{ name: 'a' }, { name: 'b' }] },
          model: { type: 'model/xgboost+json', definition: { objective: 'binary:logistic', splits: [stump('b', 4)] } },
        },
      },
    }),
    sigmoid(1),
  ],
];
