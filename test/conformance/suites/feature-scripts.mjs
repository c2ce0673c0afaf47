// Script features against real Painless, on random formulas, and feature templates against search templates.
import { seeded } from '../../support/random.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference, hitsDifference } from '../report.mjs';

const types = { n: 'integer', x: 'double', f: 'float', tag: 'keyword', on: 'boolean', at: 'date', text: 'text' };
const properties = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
const params = { k: 3, w: 2.5, big: 5_000_000_000, list: [4, 0.5], map: { a: 7 }, word: 'red' };

const WHOLE = ['7', '2', '-3', '5L', '0x21', '010', 'params.k', "params['k']", 'params.map.a', "doc['n'].value"];
const OTHER = [
  '1.5',
  '0.1f',
  '2.0e1',
  '3d',
  'params.w',
  'params.list[1]',
  "doc['x'].value",
  "doc['f'].value",
  'Math.PI',
];
const FIXED = [
  '2147483647 + params.k',
  '100000 * 100000',
  'params.big / 7',
  '(int) 1e20',
  '(int) params.big',
  '-7 >>> 1',
  '-7L >> 1',
  '1 << 33',
  '~5 & 12 | 1 ^ 3',
  'Math.rint(2.5) + Math.rint(-3.5) + Math.round(-2.5)',
  'Math.max(7, 2) / 2',
  "doc['at'].value.toInstant().toEpochMilli() / 86400000",
  "doc['at'].value.millis % 1000 + doc['at'].value.toEpochSecond() % 60",
  "doc['tag'].value == params.word ? 1 : doc['tag'].contains('zinc') ? 2 : doc['tag'].size()",
  "doc['tag'][0].equals('blue') || !doc['on'].value ? 1 : 0",
  "doc.containsKey('absent') ? doc['absent'].value : params.getOrDefault('absent', 4)",
  'params.absent == null ? params.list.size() : params.absent',
  "params.containsKey('k') && params.k > 2 ? params.list.length : 0",
  "int a = 7; double b = a; a /= 2; b /= 2; a++; if (doc['on'].value) { return a; } else if (b > 9) return 0; a + b",
  "def a = 7; a = a / 2.0; /* note */ long c = doc['n'].value; c *= 1.5; return a + c; // end",
  "doc['n'].value / 0",
];

function formula(random, depth) {
  const part = () => formula(random, depth - 1);
  if (depth <= 0) return random.pick(random.chance(0.6) ? WHOLE : OTHER);
  return random.pick([
    () => `${part()} ${random.pick(['+', '-', '*'])} ${part()}`,
    () => `(${part()} ${random.pick(['+', '-', '*', '/', '%'])} ${random.pick([...WHOLE, ...OTHER])})`,
    () => `(${random.pick(['int', 'long', 'float', 'double'])}) (${part()})`,
    () => `-(${part()})`,
    () => `Math.${random.pick(['abs', 'floor', 'ceil', 'round', 'signum', 'cbrt', 'tanh'])}(${part()})`,
    () => `Math.${random.pick(['min', 'max', 'hypot'])}(${part()}, ${part()})`,
    () => `(${part()} ${random.pick(['<', '>=', '=='])} ${part()} ? (double) (${part()}) : 0.5)`,
  ])();
}

const TEMPLATES = [
  { match: { text: '{{quoted}}' } },
  { match: { '{{field}}': { query: '{{map.word}} {{words.1}}', boost: '{{weight}}' } } },
  '{"terms": {"tag": {{#toJson}}words{{/toJson}} }}',
  '{"match": {"text": "{{#join delimiter=\' \'}}words{{/join delimiter=\' \'}}"}}',
  '{"terms": {"n": [{{#join}}numbers{{/join}}]}}',
  '{"bool": {"should": [{{#words}}{"match": {"text": "{{.}}"}},{{/words}} {"match_none": {} }]}}',
  '{"match": {"text": "{{#absent}}red{{/absent}}{{^absent}}blue{{/absent}} {{#map}}{{word}}{{/map}}{{! note }}"}}',
  '{"range": {"n": {"gte": {{weight}} }}}',
];
const values = {
  quoted: 'a "red\\ {{x}}',
  field: 'text',
  weight: 2,
  words: ['red', 'zinc'],
  numbers: [1, 2, 3],
  map: { word: 'blue' },
};

export default async function (run) {
  const random = seeded(run.seed);
  const word = () => random.pick(['red', 'blue', 'zinc']);
  const docs = Array.from({ length: 8 }, (_, i) => ({
    id: String(i),
    n: i + 1,
    x: random.next() * 9 + 0.1,
    f: random.int(1, 90) / 10,
    tag: random.many(1, 2, word),
    on: random.chance(0.5),
    at: random.int(1e12, 2e12),
    text: random.many(1, 5, word).join(' '),
  }));
  await withTwins(run, { body: { mappings: { properties } }, docs }, async ({ index, url }) => {
    const sltr = (feature, rest) => {
      index.ltr.putFeatureSet('set', { features: [{ name: 'f', ...feature }] });
      return { sltr: { featureset: 'set', ...rest } };
    };
    // Each script holds four formulas, as the server limits how often it compiles.
    const sources = [
      ...FIXED,
      ...Array.from({ length: 40 * run.scale }, () =>
        Array.from({ length: 4 }, () => formula(random, 3)).join(' + 1.0 * '),
      ),
    ];
    for (const source of sources) {
      const answer = await call(`${url}/_search`, 'POST', { script_fields: { f: { script: { source, params } } } });
      let ours;
      try {
        const query = sltr({ template_language: 'script_feature', template: { source, params } });
        ours = Object.fromEntries(index.search({ query }).hits.hits.map((hit) => [hit._id, hit._score]));
      } catch (error) {
        ours = error.code === 'script_error' ? 'refused' : error.message;
      }
      const theirs = answer.error
        ? 'refused'
        : Object.fromEntries(answer.hits.hits.map((hit) => [hit._id, Math.fround(hit.fields.f[0])]));
      run.report.check([source, answer.error?.failed_shards?.[0].reason.caused_by], difference(ours, theirs, 2e-7));
    }
    for (const template of TEMPLATES) {
      const source = typeof template === 'string' ? `{"query": ${template} }` : { query: template };
      const theirs = await call(`${url}/_search/template`, 'POST', { source, params: values });
      const ours = index.search({ query: sltr({ template }, { params: values, minimum_should_match: 1 }) });
      run.report.check(template, theirs.error ? JSON.stringify(theirs.error) : hitsDifference(ours.hits, theirs.hits));
    }
  });
}
