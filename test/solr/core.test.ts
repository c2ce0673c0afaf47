import { describe, expect, test } from 'vitest';
import { createIndex, loadIndex } from '../../src/index.js';
import { createCore, solr } from '../../src/solr/index.js';
import { FEATURES, MODELS } from './ltr-cases.mjs';
import { FILES, SCHEMA, shopDocuments } from './shop.mjs';

const docs = shopDocuments();
const ids = ({ response }) => response.docs.map(({ id }) => id);
const refusal = (code, message) =>
  expect.objectContaining({ name: 'SearchError', code, message: expect.stringMatching(message) });

function shop(options = {}) {
  const core = createCore({ schema: SCHEMA, files: FILES, ...options });
  core.add(docs);
  return core;
}

const schemaWith = (xml) => `<schema name="t" version="1.6"><uniqueKey>key</uniqueKey>
  <fieldType name="string" class="solr.StrField"/><field name="key" type="string"/>${xml}</schema>`;
const textType = (filter) =>
  `<fieldType name="t" class="solr.TextField"><analyzer><tokenizer class="solr.StandardTokenizerFactory"/>${filter}</analyzer></fieldType>`;

describe('a schema file', () => {
  test.each([
    ['<fieldType name="t" class="solr.CurrencyFieldType"/>', 'unsupported', /CurrencyFieldType/],
    [textType('<filter class="solr.HunspellStemFilterFactory"/>'), 'unsupported', /HunspellStemFilterFactory/],
    [textType('<filter class="solr.LowerCaseFilterFactory" locale="tr"/>'), 'unsupported', /"locale"/],
    [textType('<filter class="solr.StopFilterFactory" words="lang/stop.txt"/>'), 'not_found', /lang\/stop\.txt/],
    [
      '<fieldType name="t" class="solr.StrField"><similarity class="solr.SweetSpotSimilarityFactory"/></fieldType>',
      'unsupported',
      /SweetSpot/,
    ],
  ])('names what is lacking, and only where it is used (%#)', (type, code, message) => {
    const named = schemaWith(`${type}<field name="a_x" type="t"/>`);
    expect(() => createCore({ schema: named })).toThrow(refusal(code, message));
    const dynamic = createCore({ schema: schemaWith(`${type}<dynamicField name="*_x" type="t"/>`) });
    expect(() => dynamic.add({ key: 1, a_x: 'v' })).toThrow(refusal('unsupported', message));
    const lenient = createCore({ schema: named, skipUnsupported: true });
    lenient.add({ key: 1, a_x: 'v' });
    expect(lenient.select('q=key:1').response.docs).toEqual([{ key: '1', a_x: 'v' }]);
    expect(() => lenient.select('q=a_x:v')).toThrow(refusal('unsupported', message));
  });

  test('takes any name for a field', () => {
    const core = createCore({
      schema: schemaWith('<dynamicField name="*" type="string"/><field name="__proto__" type="string"/>'),
    });
    core.add(JSON.parse('{ "key": "a", "__proto__": "x", "constructor": "y", "dc.title": "z" }'));
    const { response, facet_counts } = core.select(
      'q=%2B__proto__:x %2Bconstructor:y %2Bdc.title:z&facet=true&facet.field=__proto__',
    );
    expect(JSON.stringify(response.docs)).toBe('[{"key":"a","__proto__":"x","constructor":"y","dc.title":"z"}]');
    expect(JSON.stringify(facet_counts.facet_fields)).toBe('{"__proto__":["x",1]}');
  });

  test('keeps its mappings when a search names a dynamic field that no document has', () => {
    const core = shop();
    const before = core.index.definition;
    expect(core.select('q=new_t:tea&sort=new_i asc&facet=true&facet.field=new_s').response.numFound).toBe(0);
    expect(core.index.definition).toEqual(before);
  });

  test('makes documents as Solr stores them', () => {
    const core = shop();
    core.add({
      id: 0,
      cat: 'one',
      name: ['Alone'],
      price: '2.50',
      inStock: 'true',
      popularity: 3.9,
      made_dt: '2020-02-03',
      manu: null,
    });
    expect(core.select('q=id:0').response.docs).toEqual([
      {
        id: '0',
        cat: ['one'],
        name: 'Alone',
        price: 2.5,
        inStock: true,
        popularity: 3,
        made_dt: '2020-02-03T00:00:00Z',
        shelf: 'main',
      },
    ]);
  });

  test.each([
    [{ id: 'x', nmae: 'a' }, 'unknown_name', /nearest valid name is "name"/],
    [{ id: 'x', name: ['a', 'b'] }, 'invalid_document', /multiValued/],
    [{ id: 'x', popularity: 'many' }, 'invalid_value', /popularity/],
    [{ id: 'x', name: { set: 'a' } }, 'unsupported', /atomic updates/],
    [{ name: 'a' }, 'invalid_document', /"id" is required/],
  ])('refuses a bad document, and its batch with it (%#)', (bad, code, message) => {
    const core = createCore({ schema: SCHEMA, files: FILES });
    expect(() => core.add([{ id: 'good' }, bad])).toThrow(refusal(code, message));
    expect(core.index.size).toBe(0);
  });
});

describe('a request', () => {
  const core = shop();

  test('is the same as an object, a query string or a URL', () => {
    const { response } = core.select({
      q: 'steel tea',
      fq: ['inStock:true', 'price:[5 TO *]'],
      rows: 3,
      fl: undefined,
    });
    const text = 'q=steel+tea&fq=inStock:true&fq=price:%5B5%20TO%20*%5D&rows=3';
    expect(response.docs).toHaveLength(3);
    for (const form of [text, `?${text}`, `/solr/shop/select?${text}`, new URLSearchParams(text)]) {
      expect(core.select(form).response).toEqual(response);
    }
  });

  test.each([
    ['q={!join from=a to=b}x', /"join"/],
    ['q={!func}payload(name,x)', /"payload"/],
    ['q=x&fl=[child]', /\[child\]/],
    ['q=x&mlt=true', /"mlt"/],
    ['q=x&json.filter=a', /"json.filter"/],
    ['q=x&wt=xml', /"xml"/],
    ['q=x&facet=true&facet.interval=price', /"facet.interval"/],
    ['q=x&facet=true&f.cat.facet.limt=1', /nearest valid name is "facet.limit"/],
    ['q=x&hl=true&hl.method=original', /"original"/],
    ['q=x&group=true&group.field=id&group.facet=true', /"group.facet"/],
    ['q=x&rq={!rerank reRankQuery=y reRankScale=0-1}', /"reRankScale"/],
  ])('%s is refused by name', (request, message) => {
    expect(() => core.select(request)).toThrow(refusal('unsupported', message));
  });

  test('takes defaults, appends and invariants', () => {
    const tuned = solr(core.index, {
      defaults: { df: 'name', rows: 2 },
      appends: 'fq=inStock:true',
      invariants: { sort: 'id desc' },
    });
    expect(tuned.select('q=steel&fq=price:*&sort=id asc').response).toEqual(
      core.select('q=name:steel&fq=price:*&fq=inStock:true&sort=id desc&rows=2').response,
    );
  });

  test.each([
    'score desc,id asc',
    'price asc,id desc',
    'name_sort asc,id asc',
    'div(1,popularity) desc,genre_s desc,id asc',
  ])('pages by cursor through %s', (sort) => {
    const seen = [];
    for (let cursorMark = '*', last; cursorMark !== last;) {
      const page = core.select({ q: '*:* tea', sort, rows: 7, cursorMark });
      seen.push(...ids(page));
      [last, cursorMark] = [cursorMark, page.nextCursorMark];
    }
    expect(seen).toEqual(ids(core.select({ q: '*:* tea', sort, rows: 100 })));
    expect(() => core.select({ q: '*:*', sort, cursorMark: 'AoE' })).toThrow(refusal('invalid_option', /no mark/));
  });

  test('explains the score that it gives, also after re-ranking', () => {
    core.putFeatures(FEATURES);
    core.putModels(MODELS);
    for (const rq of [
      '',
      '{!rerank reRankQuery=mug reRankDocs=3}',
      ...MODELS.map(({ name }) => `{!ltr model=${name} efi.text=tea reRankDocs=3}`),
    ]) {
      const request = {
        defType: 'edismax',
        q: 'steel tea',
        qf: 'name features',
        tie: 0.2,
        bf: 'log(price)',
        boost: 'sum(popularity,1)',
        rq,
      };
      const { response, debug } = core.select({ ...request, fl: 'id,score', debugQuery: true });
      expect(response.docs.map(({ id }) => parseFloat(debug.explain[id]))).toEqual(
        response.docs.map(({ score }) => score),
      );
    }
  });

  test('elevates by rules given as objects', () => {
    const elevate = [
      { text: 'Green Tea', ids: [9, 2] },
      { text: 'mug', match: 'subset', ids: ['5'], exclude: [8] },
    ];
    const elevated = solr(core.index, { elevate, elevateField: 'name_tfidf' });
    expect(ids(elevated.select('q=green  TEA&rows=2'))).toEqual(['9', '2']);
    expect(ids(core.select('q=red mug&rows=40'))).toContain('8');
    expect(ids(elevated.select('q=red mug&rows=40'))).toEqual([
      '5',
      ...ids(core.select('q=red mug -id:8 -id:5&rows=40')),
    ]);
  });
});

describe('the LTR stores', () => {
  const early = (item) => ({
    ...item,
    class: undefined,
    type: item.class.replace('MultipleAdditiveTrees', 'LambdaMART'),
  });
  const rq = '{!ltr model=trees efi.text=tea}';

  test('read the early spellings, and replace by name', () => {
    const [core, old] = [shop(), shop()];
    core.putFeatures(FEATURES);
    core.putModels({ models: MODELS });
    old.putFeatures(new TextEncoder().encode(JSON.stringify(FEATURES.map(early))));
    old.putModels(MODELS.map(early));
    const request = { q: 'steel', rq, fl: 'id,score,[features]', NOW: 1.6e12 };
    expect(old.select(request).response).toEqual(core.select(request).response);
    old.putFeatures({ store: 'shop', name: 'level', class: 'ValueFeature', params: { value: 7 } });
    expect(old.select(request).response).toEqual(
      core.select({ ...request, rq: rq.replace('}', ' efi.level=7}') }).response,
    );
  });

  test('refuse a file whole', () => {
    const core = shop();
    expect(() => core.putFeatures([FEATURES[0], { name: 'a', class: 'NearestFeature' }])).toThrow(
      refusal('unsupported', /NearestFeature/),
    );
    expect(() => core.putModels(MODELS)).toThrow(refusal('not_found', /"shop" is empty/));
    core.putFeatures(FEATURES.slice(0, 3));
    expect(() => core.putModels(MODELS)).toThrow(refusal('not_found', /no feature "title"/));
    expect(() => core.select({ q: 'tea', rq })).toThrow(refusal('not_found', /"trees"/));
  });

  test('interleave two models by team draft', () => {
    const core = shop();
    core.putFeatures(FEATURES);
    core.putModels(MODELS);
    const ranking = (models) =>
      core.select({
        q: 'steel',
        rq: `{!ltr ${models} efi.text=tea}`,
        fl: 'id,score,by:[interleaving]',
        rows: 12,
        NOW: 0,
      });
    const alone = { blend: ranking('model=blend'), _OriginalRanking_: core.select('q=steel&fl=id,score&rows=12') };
    const mixed = ranking('model=blend model=_OriginalRanking_').response.docs;
    expect(mixed.filter(({ by }) => by === 'blend')).toHaveLength(6);
    mixed.forEach(({ by, id, score }, i) => {
      const free = alone[by].response.docs.filter((doc) => !mixed.slice(0, i).some((taken) => taken.id === doc.id));
      expect({ id, score }).toEqual({ id: free[0].id, score: free[0].score });
    });
  });
});

describe('solr(index)', () => {
  const films = [
    { id: 1, title: 'Star Wars', year: 1977, genre: ['space', 'war'], crew: { director: 'Lucas' }, seen: '2020/01/02' },
    { id: 2, title: 'A Star Is Born', year: 1954, genre: 'music', seen: '2021/01/02' },
    { id: 3, title: 'Alien', year: 1979, genre: 'space' },
  ];
  const index = createIndex();
  index.add(films);

  test("scores without BM25's factor k1 + 1, and leaves the index's own scores alone", () => {
    const native = () => index.search({ query: { match: { title: 'star wars' } } }).hits.hits.map((hit) => hit._score);
    const before = native();
    const { docs: found } = solr(index).select('q=star wars&df=title&fl=score').response;
    found.forEach(({ score }, i) => expect(score).toBeCloseTo(before[i] / 2.2, 6));
    expect([found.length, native()]).toEqual([2, before]);
  });

  test('filters, sorts and facets on the mapped fields', () => {
    const { response, facet_counts } = solr(index).select(
      'q=*:*&fq=year:[1970 TO *]&sort=year desc&fl=id,crew.director&facet=true&facet.field=genre.keyword',
    );
    expect(response.docs).toEqual([{ id: 3 }, { id: 1, 'crew.director': 'Lucas' }]);
    expect(facet_counts.facet_fields).toEqual({ 'genre.keyword': ['space', 2, 'war', 1, 'music', 0] });
    expect(ids(solr(index).select('q=seen:[2020-06-01T00:00:00Z TO NOW]'))).toEqual([2]);
    expect(ids(solr(index).select('q=*:*&sort=seen desc'))).toEqual([2, 1, 3]);
    expect(() => solr(index).select('q=star')).toThrow(refusal('unknown_name', /"df"/));
  });

  test('works on the short form, and its snapshot keeps the stores', () => {
    const short = createIndex({ fields: { title: 2 } });
    const core = solr(short);
    core.add(films);
    core.putFeatures({ name: 'year', class: 'FieldValueFeature', params: { field: 'year' } });
    core.putModels({
      name: 'old',
      class: 'LinearModel',
      features: [{ name: 'year' }],
      params: { weights: { year: -1 } },
    });
    const { response } = solr(loadIndex(short.toBytes())).select(
      'defType=edismax&q=star&qf=title&rq={!ltr model=old}&fl=id,score',
    );
    expect(response.docs).toEqual([
      { id: 2, score: -1954 },
      { id: 1, score: -1977 },
    ]);
  });
});
