import { expect, test } from 'vitest';
import { createCore } from '../../src/solr/index.js';
import { seeded } from '../support/random.mjs';
import { answerOf } from './compare.mjs';
import { FEATURES, ltrRequest, MODELS } from './ltr-cases.mjs';
import { requestMakers } from './requests.mjs';
import { FILES, SCHEMA, shopDocuments } from './shop.mjs';

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const docs = shopDocuments();
const core = createCore({ schema: SCHEMA, files: FILES });
core.add(docs);
core.putFeatures(FEATURES);
core.putModels(MODELS);

const PIECES = [
  ...'+-!():^[]"{}~*?/\\|&$=,\'. \t\n\0\u3000\u00a0',
  ...'AND OR NOT TO and tea kettle nyc name: price: store: made_dt: cat: _query_: _val_: filter( {! {!func} ${ ${q} /* */'.split(
    ' ',
  ),
  ...'\\u \\u00 ^-1 ^= ^1e99 ~1.5 ~99 *:* NOW 0 -1 1e999 99999999999999999999 __proto__ constructor 😀 \ud83d'.split(
    ' ',
  ),
];
const noise = (r, most = 10) => r.many(0, most, () => r.pick(PIECES)).join(r.pick(['', '', ' ']));

const EDISMAX = {
  defType: 'edismax',
  qf: 'name^2 features name_split cat price made_dt store',
  pf: 'name',
  pf2: 'features',
  pf3: 'name_split',
};

test('edismax answers whatever a person types', () => {
  const r = seeded(1);
  const long = [
    '('.repeat(5000),
    'tea pot '.repeat(3000),
    'nyc '.repeat(200),
    '"a '.repeat(2001),
    'x'.repeat(1e5),
    `name:/${'(a|b)*a'.repeat(99)}/`,
    '*a'.repeat(900),
    '${'.repeat(5000),
  ];
  for (const q of [...long, ...r.many(600 * SCALE, 600 * SCALE, () => noise(r))]) {
    const request = {
      ...EDISMAX,
      q,
      ...r.some({
        mm: '2<70%',
        sow: true,
        lowercaseOperators: true,
        uf: '*^2 _query_',
        'q.op': 'AND',
        hl: true,
        spellcheck: true,
      }),
    };
    expect(answerOf(core, request).error, JSON.stringify(request).slice(0, 300)).toBeUndefined();
  }
});

test('a damaged request gives an answer or a SearchError', () => {
  const r = seeded(2);
  const makers = [...Object.values(requestMakers(r, docs)), () => ltrRequest(r, docs)];
  let refused = 0;
  for (let i = 0; i < 900 * SCALE; i++) {
    const request = r.pick(makers)();
    const name = r.pick(Object.keys(request));
    const text = String(request[name]);
    const at = r.int(0, text.length);
    request[name] = r.chance(0.2) ? noise(r, 3) : text.slice(0, at) + noise(r, 2) + text.slice(at + r.int(0, 4));
    try {
      if (answerOf(core, request).error) refused++;
    } catch (error) {
      error.message += `\nin ${JSON.stringify(request)}`;
      throw error;
    }
  }
  expect(refused / (900 * SCALE)).toBeGreaterThan(0.2);
  expect(refused / (900 * SCALE)).toBeLessThan(0.9);
});

test.each([
  { q: '('.repeat(1e4) },
  { q: `{!func}${'abs('.repeat(1e4)}` },
  { q: '{!func}$a', a: 'sum($a,$a)' },
  { q: '{!lucene v=$q}', defType: 'func', fq: '{!bool must=$fq}' },
  {
    q: '{!func}$a0',
    ...Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`a${i}`, `max($a${i + 1},$a${i + 1})`])),
    a40: '1',
  },
  { q: '${a0}', ...Object.fromEntries(Array.from({ length: 24 }, (_, i) => [`a${i}`, `\${a${i + 1}}`.repeat(9)])) },
  {
    q: '*:*',
    facet: true,
    'facet.range': 'weight',
    'facet.range.start': 0,
    'facet.range.end': 1e9,
    'facet.range.gap': 1,
  },
  { q: '*:*', 'json.facet': '{a:'.repeat(1e4) },
])('work that would not end is refused (%#)', (request) => {
  expect(() => core.select(request)).toThrow(expect.objectContaining({ code: 'limit_exceeded' }));
});

test('queries within functions are scored once each', () => {
  const chain = Object.fromEntries(Array.from({ length: 25 }, (_, i) => [`a${i}`, `{!func}max(query($a${i + 1}),0)`]));
  const scores = (q) => core.select({ ...chain, a25: '{!func}price', q, fl: 'score' }).response.docs;
  expect(scores('{!func}$a0')).toEqual(scores('{!func}price'));
});

test('functions that use an argument twice stay cheap when they nest', () => {
  for (const [open, close] of [
    ['if(', ',1,0)'],
    ['def(', ',1)'],
    ['max(if(', ',1,0),1)'],
    ['eq(', ',1)'],
    ['isnan(', ')'],
    ['eq(if(', ',1,0),"a")'],
    ['if(exists(', '),1,0)'],
  ]) {
    const { error } = answerOf(core, { q: `{!func}${open.repeat(45)}price${close.repeat(45)}` });
    expect(error ?? 'past the limit').toContain('past the limit');
  }
});
