// The language-model and DFR similarities against OpenSearch; classic TF-IDF and BM25 without k1 + 1 against Solr.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createIndex } from '../../../dist/index.js';
import { text } from '../../support/corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { SHARED } from '../../support/shared-data.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { hitsDifference } from '../report.mjs';

const NORMALIZATIONS = [
  { normalization: 'no' },
  { normalization: 'h1', 'normalization.h1.c': 2 },
  { normalization: 'h2' },
  { normalization: 'h2', 'normalization.h2.c': '3.0' },
  { normalization: 'h3' },
  { normalization: 'z', 'normalization.z.z': 0.2 },
];
const MODELS = [
  { type: 'LMDirichlet' },
  { type: 'LMDirichlet', mu: 30 },
  { type: 'LMJelinekMercer' },
  { type: 'LMJelinekMercer', lambda: 0.7 },
  ...['g', 'if', 'in', 'ine'].flatMap((basic_model, i) =>
    NORMALIZATIONS.map((rest, j) => ({ type: 'DFR', basic_model, after_effect: 'bl'[(i + j) % 2], ...rest })),
  ),
];

/** Field `f0` has the first similarity, and so on. */
function bodyFor(models) {
  const byField = (make) => Object.fromEntries(models.map((model, i) => [`f${i}`, make(model, `f${i}`)]));
  return {
    settings: { similarity: byField((model) => model) },
    mappings: {
      properties: { text: { type: 'text', fields: byField((_, similarity) => ({ type: 'text', similarity })) } },
    },
  };
}

const SOLR_MODELS = [
  [{ type: 'classic' }, '<similarity class="solr.ClassicSimilarityFactory"/>'],
  [{ type: 'BM25', k1_plus_one: false }, ''],
];
const SOLR_SCHEMA = `<schema name="similarities" version="1.6"><uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField"/><field name="id" type="string"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/><field name="_version_" type="long"/>
  ${SOLR_MODELS.map(
    ([, xml], i) => `<field name="f${i}" type="t${i}"/><fieldType name="t${i}" class="solr.TextField">
      <analyzer><tokenizer class="solr.StandardTokenizerFactory"/></analyzer>${xml}</fieldType>`,
  ).join('')}</schema>`;

export default async function (run) {
  const r = seeded(run.seed);
  const docs = Array.from({ length: 300 }, (_, i) => ({ id: String(i), text: text(r, 1, r.pick([8, 30, 120])) }));
  const draw = (field) => {
    const [phrase, boost] = [r.chance(0.3), r.pick([1, 2.5])];
    const words = text(r, 1, phrase ? 2 : 4);
    const query = phrase
      ? { match_phrase: { [`text.${field}`]: { query: words, slop: 2, boost } } }
      : { match: { [`text.${field}`]: { query: words, boost } } };
    return { query, q: `${field}:${phrase ? `"${words}"~2` : `(${words})`}^${boost}` };
  };
  await withTwins(run, { body: bodyFor(MODELS), docs }, ({ compare }) =>
    compare(
      MODELS.flatMap((_, i) =>
        Array.from({ length: 8 * run.scale }, () => ({ query: draw(`f${i}`).query, _source: false })),
      ),
    ),
  );

  const name = `similarities-${process.pid}`;
  const core = `${run.url('solr')}/${name}`;
  const folder = mkdtempSync(join(tmpdir(), 'ranksmith-'));
  try {
    writeFileSync(join(folder, 'schema.xml'), SOLR_SCHEMA);
    execFileSync('bash', [join(SHARED, 'oracles/solr'), 'core', '9', name, folder]);
    await call(
      `${core}/update/json/docs?commit=true`,
      'POST',
      docs.map(({ id, text: words }) => ({ id, f0: words, f1: words })),
    );
    const index = createIndex(bodyFor(SOLR_MODELS.map(([model]) => model)));
    index.add(docs);
    for (let i = 0; i < 100 * run.scale; i++) {
      const { query, q } = draw(`f${i % 2}`);
      const { response } = await call(`${core}/select?${new URLSearchParams({ q, fl: 'id,score' })}`, 'GET');
      const hits = response.docs.map(({ id, score }) => ({ _id: id, _score: score }));
      run.report.check(
        q,
        hitsDifference(index.search({ query }).hits, { total: { value: response.numFound, relation: 'eq' }, hits }),
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
    await call(`${run.url('solr')}/admin/cores?action=UNLOAD&core=${name}&deleteInstanceDir=true`, 'GET');
  }
}
