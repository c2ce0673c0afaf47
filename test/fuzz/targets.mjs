// What the fuzzer calls, and with what.
import { createIndex, formatExplanation, loadIndex } from '../../dist/index.js';
import * as io from '../../dist/io.js';
import * as languages from '../../dist/languages.js';
import * as ltr from '../../dist/ltr.js';
import * as train from '../../dist/train.js';
import { CASES, PATTERN_CASES, SAMPLE, SETTINGS, UNMATCHED_CASES } from '../support/analysis-cases.mjs';
import { casesOf, LANGUAGES } from '../support/language-cases.mjs';
import { seeded } from '../support/random.mjs';
import { noise, TEXT_LEAVES } from '../support/text-queries.mjs';
import { FILES, MODELS } from './files.mjs';
import { mutateJson, mutateText, repeatedly, sweep } from './mutate.mjs';
import { anyQuery, anyRequest, BODY, FEATURES, FIELDS, fullIndex, PARAMS, randomDocument } from './requests.mjs';

let shared;
const index = () => (shared ??= fullIndex());
const plugins = Object.values(languages);
const damage = (r, value, donor) => repeatedly(r, value, (last) => mutateJson(r, last, donor, FIELDS));
const garble = (r, text) => repeatedly(r, text, (last) => mutateText(r, last));

/** Damages a file as text, or if it is JSON, sometimes as data. */
function garbleFile(r, text) {
  try {
    if (r.chance(0.6)) return JSON.stringify(damage(r, JSON.parse(text))) ?? '';
  } catch {
    // It was not JSON, or is none any more.
  }
  return garble(r, text);
}

function asBytes(r, text) {
  const bytes = Buffer.from(text, r.pick(['utf8', 'utf8', 'utf16le', 'latin1']));
  if (r.chance(0.5)) bytes[r.int(0, bytes.length - 1)] = r.int(0, 255);
  return r.chance(0.2) ? Buffer.concat([Buffer.from(r.pick(['fffe', 'feff', 'efbbbf', '1f8b']), 'hex'), bytes]) : bytes;
}

function search(target, request) {
  const response = target.search(request);
  for (const { _explanation } of response.hits.hits) if (_explanation) formatExplanation(_explanation);
}

const ANALYSES = [...CASES, ...UNMATCHED_CASES, ...Object.keys(LANGUAGES).flatMap((name) => casesOf(name).slice(2, 4))];
const SIMILARITIES = [
  { type: 'BM25', k1: 1, b: 0.5, k1_plus_one: false },
  { type: 'DFR', basic_model: 'g', after_effect: 'l', normalization: 'h2', 'normalization.h2.c': 3 },
  { type: 'LMDirichlet', mu: 20 },
  { type: 'LMJelinekMercer', lambda: 0.3 },
  { type: 'classic' },
];
const ROOT_OPTIONS = {
  dynamic: 'false',
  dynamic_templates: [
    { t: { match_mapping_type: 'string', match: '*o*', mapping: { type: '{dynamic_type}', copy_to: 'all_{name}' } } },
  ],
  _source: { enabled: false },
  _meta: { ranksmith: { fields: { title: 1 }, combined: 'all', words: '.raw' } },
};
const SCRIPTS = [
  "if (doc['count'].empty) return 0; long v = doc['count'][0]; v += 2 << 3; return Math.min(v, 5) % 3 + _score;",
  "doc['when'].size() > 0 ? doc['when'].value.toInstant().toEpochMilli() / (int) params.list[1] : params.getOrDefault('k', 1.5f)",
  "def a = doc['tags'].contains('red') && !doc.containsKey('x'); /* note */ return a == true ? 0x10 : ~-2 >>> 1;",
  "doc['near'].size() == 0 ? 0 : 1 + cosineSimilarity(params.vector, doc['near'])",
  "doc['price'].empty ? 1 : saturation(doc['price'].value, 2) + decayNumericGauss(1, 5, 0, 0.5, doc['price'].value)",
];
const FORMULAS = [
  'title * k + logn(2, 1 + abs(tags)) - haversin(1, 2, 3, 4)',
  'title > 0 && !tags ? 1e3 % 7 : (k | 3) << 010',
];
const TEMPLATES = [
  '{"match": {"title": "{{words}}{{^words}}none{{/words}}{{! note }}"}}',
  '{"bool": {"should": [{{#tags}}{"term": {"tags": "{{.}}"}},{{/tags}} {"range": {"count": {"gt": {{k}} }}}]}}',
  '{"match": {"body": "{{#join delimiter=\' \'}}tags{{/join delimiter=\' \'}} {{#url}}{{{words}}}{{/url}} {{tags.0}}"}}',
  { terms: { '{{field}}': '{{#toJson}}tags{{/toJson}}' } },
];

function withFeatures(features, params) {
  const sltr = { featureset: 'fuzzed', params, _name: 'logged' };
  index().ltr.putFeatureSet('fuzzed', { features });
  search(index(), {
    query: { sltr },
    size: 1,
    explain: true,
    ext: { ltr_log: { log_specs: { named_query: 'logged' } } },
  });
}

function define(body) {
  const own = createIndex(body, { plugins });
  own.add(body?.mappings?.properties ? randomDocument(seeded(1), '1') : { id: 1, title: SAMPLE });
  search(own, { query: { query_string: { query: 'new york "the dogs"', lenient: true } }, explain: true });
}

const swept = new Set();
let written;

/** Tries every trap at one place of a valid input. */
function sweepOne(r, attempt) {
  const { analyzer, ...chain } = r.pick(ANALYSES);
  const [name, mapping] = r.pick(Object.entries(BODY.mappings.properties));
  const request = () => [anyRequest(r), (body) => search(index(), body)];
  const [valid, use] = r.pick([
    ...Array(8).fill(request),
    () => [
      { settings: { ...SETTINGS, analysis: { analyzer: { default: analyzer ? { type: analyzer } : chain } } } },
      define,
    ],
    () => [{ settings: { similarity: { default: r.pick(SIMILARITIES) } }, mappings: ROOT_OPTIONS }, define],
    () => [
      { settings: { analysis: BODY.settings.analysis }, mappings: { dynamic: false, properties: { [name]: mapping } } },
      define,
    ],
    () => [
      { ...r.some(randomDocument(r, '1'), 0.1), id: 1 },
      (document) => (written ??= createIndex(BODY)).add(document),
    ],
    () => [{ features: FEATURES, params: PARAMS }, (given) => withFeatures(given?.features, given?.params)],
    () => [
      JSON.parse(r.pick(MODELS.filter((text) => /^[[{]/.test(text))).replaceAll('NaN', '0')),
      (model) => ltr.parseModel(model).explain([1, 2]),
    ],
  ])();
  if (attempt(valid, use)) return;
  for (const input of sweep(r, valid, swept, (probe) => attempt(probe, use) !== 'unknown_option')) attempt(input, use);
}

/** Each draws one input, and gives it back with the calls to make on it. */
const DRAWS = {
  definitions(r) {
    const { analyzer, ...chain } = r.pick(ANALYSES);
    const properties = Object.fromEntries(r.many(1, 2, () => r.pick(Object.entries(BODY.mappings.properties))));
    const body = r.pick([
      () => ({
        settings: BODY.settings,
        mappings: damage(r, { properties, ...r.some(ROOT_OPTIONS, 0.2) }, BODY.mappings),
      }),
      () =>
        damage(
          r,
          {
            settings: { max_ngram_diff: 3, analysis: { analyzer: { default: analyzer ? { type: analyzer } : chain } } },
          },
          r.pick(ANALYSES),
        ),
      () =>
        damage(r, {
          settings: {
            index: {
              max_result_window: 50,
              'query.default_field': ['title'],
              similarity: { default: r.pick(SIMILARITIES) },
            },
          },
        }),
      () => damage(r, { fields: { title: 2, 'maker.name': 1 }, language: undefined }),
      () => ({ fields: damage(r, ['title', 'body']), language: r.pick(plugins) }),
    ])();
    const options = r.chance(0.05)
      ? damage(r, { idField: 'id', limits: { fieldCount: 500 }, plugins: [{ name: 'own', version: 1 }] })
      : undefined;
    const document = { ...r.some(randomDocument(r, '1'), 0.6), id: '1', title: SAMPLE };
    return [
      [body, options],
      () => {
        const own = createIndex(body, options ?? { plugins });
        own.add(document);
        search(own, { query: { query_string: { query: 'new york "the dogs"', lenient: true } }, explain: true });
        loadIndex(own.toBytes(), { plugins }).find('new yorc', { fuzzy: true, prefix: true, highlight: true });
      },
    ];
  },

  analysis(r) {
    const chain = r.pick(r.chance(0.2) ? PATTERN_CASES : ANALYSES);
    const request = damage(r, { ...chain, text: SAMPLE, ...r.some({ explain: true }) }, r.pick(ANALYSES));
    return [request, () => createIndex({ settings: SETTINGS }, { plugins }).analyze(request)];
  },

  documents(r) {
    const document = damage(r, { ...r.some(randomDocument(r, '1'), 0.15), id: '1' }, randomDocument(r, '2'));
    const form = r.pick([BODY, BODY, {}, { fields: ['title'] }]);
    const updating = r.chance(0.2);
    return [
      document,
      () => {
        const own = createIndex(form);
        own.add({ id: '1', title: 'fox', maker: { name: 'a' } });
        if (updating) own.update('1', document);
        else own.add(document);
        search(own, {
          query: { query_string: { query: 'fox OR red' } },
          highlight: { fields: { '*': {} } },
          _source: ['*.*'],
        });
        own.termVectors('1');
      },
    ];
  },

  requests(r) {
    const request = damage(r, anyRequest(r), anyRequest(r));
    return [request, () => search(index(), request)];
  },

  queries(r) {
    const query = damage(r, anyQuery(r), anyQuery(r));
    const more = r.some({ explain: true, highlight: { fields: { body: {} } }, track_total_hits: false });
    return [{ query, ...more }, () => search(index(), { query, size: 3, ...more })];
  },

  /** The index's other methods. */
  methods(r) {
    const [name, ...valid] = r.pick([
      [
        'find',
        noise(r),
        { prefix: true, fuzzy: true, fields: { title: 2 }, filter: anyQuery(r, 0), highlight: true, size: 2 },
      ],
      ['explain', String(r.int(0, 160)), { query: anyQuery(r) }],
      ['count', { query: anyQuery(r) }],
      ['get', '1'],
      ['terms', 'body', { prefix: 'w', size: 3 }],
      ['termVectors', '1', { fields: ['body'], term_statistics: true }],
    ]);
    const [first, second] = valid.map((argument) => (r.chance(0.7) ? damage(r, argument) : argument));
    return [[name, first, second], () => index()[name](first, second)];
  },

  'query-strings'(r) {
    const kind = r.pick(['query_string', 'query_string', 'simple_query_string', 'regexp', 'wildcard']);
    const { [kind]: body } = TEXT_LEAVES[kind](r);
    const [field] = Object.keys(body);
    const query =
      'query' in body
        ? { ...body, query: garble(r, r.chance(0.3) ? noise(r) : body.query) }
        : { [field]: garble(r, body[field].value ?? body[field].wildcard) };
    return [{ [kind]: query }, () => search(index(), { query: { [kind]: query }, size: 1, explain: true })];
  },

  dates(r) {
    const formats = [
      "yyyy-MM-dd'T'HH:mm:ss.SSSXXX||epoch_millis",
      'strict_date_optional_time',
      'd MMM uuuu[ h:mm a]',
      'epoch_second',
    ];
    const dates = ['2020-03-01T10:00:00.000+01:00', '2020-03-01||+2w/y', '1 Mar 2020', '1583020800', 'now-1M/d'];
    const which = r.int(0, 4);
    const [format, gte, time_zone] = [formats[which % 4], dates[which], r.pick(['Europe/Amsterdam', '-03:30'])].map(
      (text) => (r.chance(0.4) ? garble(r, text) : text),
    );
    const interval = r.pick([{ calendar_interval: 'month' }, { fixed_interval: '90d' }]);
    const request = r.pick([
      { query: { range: { when: { gte, format, time_zone } } } },
      { aggs: { a: { date_histogram: { field: 'when', format, time_zone, missing: gte, ...interval } } } },
    ]);
    return [request, () => search(index(), request)];
  },

  formulas(r) {
    if (r.chance(0.3)) {
      const template = garble(r, r.pick(FORMULAS));
      return [template, () => withFeatures([...FEATURES.slice(0, 2), { ...FEATURES[2], template }], PARAMS)];
    }
    const params = { list: [1, 2], vector: [1, 2, 3, 4] };
    const valid = r.pick(SCRIPTS);
    const script = r.chance(0.2) ? { source: valid, params: damage(r, params) } : { source: garble(r, valid), params };
    return [
      script,
      () => search(index(), { query: { script_score: { query: { match_all: {} }, script } }, explain: true, size: 1 }),
    ];
  },

  templates(r) {
    const valid = r.pick(TEMPLATES);
    const template = r.chance(0.3) ? valid : typeof valid === 'string' ? garble(r, valid) : damage(r, valid);
    const params = template === valid ? damage(r, { ...PARAMS, field: 'tags' }) : { ...PARAMS, field: 'tags' };
    return [[template, params], () => withFeatures([{ name: 'a', template }], params)];
  },

  features(r) {
    const [features, params] = r.chance(0.7) ? [damage(r, FEATURES), PARAMS] : [FEATURES, damage(r, PARAMS)];
    return [[features, params], () => withFeatures(features, params)];
  },

  models(r) {
    const valid = r.pick(MODELS);
    const text = garbleFile(r, valid);
    const parsed = valid[0] === '{' && !valid.includes('NaN') && r.chance(0.2);
    const input = parsed ? damage(r, JSON.parse(valid)) : r.chance(0.05) ? asBytes(r, text) : text;
    const options = r.chance(0.1)
      ? damage(r, { features: [...'abcdefgh'], type: 'xgboost', missingAsZero: true })
      : undefined;
    const write = r.pick([ltr.toSolrModel, ltr.toOpenSearchModel]);
    return [
      [input, options],
      () => {
        const model = ltr.parseModel(input, options);
        const row = [1, NaN, 0, -3.5, 1e30, 2, 7, 0.5];
        model.scoreBatch([row, []]);
        model.explain(row);
        ltr.parseModel(model.toJSON()).score(row);
        ltr.featureImportance(model);
        const features = model.features ?? Array.from({ length: model.featureCount }, (_, i) => `f${i}`);
        write(model, { name: 'm', features, accept: ['missing', 'link'], limits: { modelNodes: 20_000 } });
      },
    ];
  },

  files(r) {
    const name = r.pick(['readDocuments', 'readDocuments', 'readJudgments', 'readJudgments', 'readLetor', 'readRun']);
    const [files, choices] = FILES[name];
    const text = garbleFile(r, r.pick(files));
    const input = r.chance(0.15) ? asBytes(r, text) : text;
    const options = r.chance(0.3) ? damage(r, r.pick(choices)) : undefined;
    return [[name, input, options], () => (io[name] ?? train[name])(input, options)];
  },
};

/** Each plays one round with the choices of `r`, and makes its calls through `attempt(input, call)`. */
export const TARGETS = {
  ...Object.fromEntries(Object.entries(DRAWS).map(([name, draw]) => [name, (r, attempt) => attempt(...draw(r))])),
  sweep: sweepOne,
};
