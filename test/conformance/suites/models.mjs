// Models scored by Solr 8's LTR module and by us: the trainers' models after export, and random ones in Solr's format.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseModel, toSolrModel } from '../../../dist/ltr.js';
import { seeded } from '../../support/random.mjs';
import { readShared, SHARED } from '../../support/shared-data.mjs';

const CORE = 'ranksmith-models';
const NAMES = Array.from({ length: 46 }, (_, i) => `x${i}`);

function randomSolrModel(random, name) {
  const number = () => Math.fround(random.int(-30, 30) / 10 + 0.05);
  const features = NAMES.slice(0, 4).map((feature) => {
    const [kind, params] = random.pick([
      [],
      ['MinMax', { min: `${number()}f`, max: '7' }],
      ['Standard', { avg: `${number()}`, std: '1.5' }],
      ['Standard', {}],
      ['Identity', {}],
    ]);
    return { name: feature, norm: kind && { class: `org.apache.solr.ltr.norm.${kind}Normalizer`, params } };
  });
  const node = (depth) =>
    depth && random.chance(0.8)
      ? // x4 is not among the model's features.
        { feature: `x${random.int(0, 4)}`, threshold: `${number()}`, left: node(depth - 1), right: node(depth - 1) }
      : { value: `${number()}` };
  const layer = (inputs, outputs) => ({
    matrix: random.many(outputs, outputs, () => random.many(inputs, inputs, number)),
    bias: random.many(outputs, outputs, number),
    activation: random.pick(['identity', 'relu', 'leakyrelu', 'sigmoid', 'tanh']),
  });
  const [kind, params] = random.pick([
    ['Linear', { weights: Object.fromEntries(features.map((feature) => [feature.name, number()])) }],
    ['MultipleAdditiveTrees', { trees: random.many(1, 6, () => ({ weight: `${number()}`, root: node(4) })) }],
    ['NeuralNetwork', { layers: [layer(4, 3), layer(3, 2), layer(2, 1)] }],
  ]);
  return JSON.stringify({ class: `org.apache.solr.ltr.model.${kind}Model`, name, features, params });
}

export default async function ({ report, url, seed, scale }) {
  const base = url('solr8');
  async function send(method, path, body) {
    const response = await fetch(`${base}/${path}`, { method, body, headers: { 'Content-Type': 'application/json' } });
    if (!response.ok) throw new Error(`${path}: ${(await response.text()).slice(0, 500)}`);
    return response.json();
  }
  async function putRows(group, rows) {
    const fields = (row) => row.flatMap((value, i) => (Number.isNaN(value) ? [] : [[`x${i}_f`, value]]));
    const docs = rows.map((row, i) => ({ id: `${group} ${i}`, group_s: group, ...Object.fromEntries(fields(row)) }));
    await send('POST', `${CORE}/update?softCommit=true`, JSON.stringify(docs));
  }
  async function compare(name, definition, group, expected, tolerance) {
    await send('PUT', `${CORE}/schema/model-store`, definition);
    const query = { q: `{!term f=group_s}${group}`, rq: `{!ltr model=${name}}`, fl: 'id,score', rows: 200 };
    const { response } = await send('GET', `${CORE}/select?${new URLSearchParams(query)}`);
    const scores = new Map(response.docs.map(({ id, score }) => [id, score]));
    for (const [i, ours] of expected.entries()) {
      const theirs = scores.get(`${group} ${i}`);
      const agrees = Math.abs(ours - theirs) <= tolerance * Math.max(1, Math.abs(ours));
      report.check(`${name}, row ${i}`, agrees ? undefined : `ours ${ours}, theirs ${theirs}`);
    }
    // Solr rewrites its whole store on each change, so it is kept small.
    await send('DELETE', `${CORE}/schema/model-store/${name}`);
  }

  execFileSync('bash', [join(SHARED, 'oracles/solr'), 'core', '8', CORE]);
  try {
    const features = NAMES.map((name) => ({
      name,
      class: 'org.apache.solr.ltr.feature.FieldValueFeature',
      params: { field: `${name}_f` },
    }));
    await send('PUT', `${CORE}/schema/feature-store`, JSON.stringify(features));

    for (const name of readdirSync(join(SHARED, 'data/models/trained'))) {
      const known = JSON.parse(readShared(`data/models/trained/${name}/case.json`));
      const named = parseModel(readShared(`data/models/trained/${name}/${known.model}`), { features: known.features });
      const saved = named.toJSON();
      delete saved.definition.features;
      const model = parseModel(saved, { features: NAMES.slice(0, known.rows[0].length) });
      // Only what the export says it cannot keep is excused.
      let definition;
      let lost = [];
      try {
        definition = toSolrModel(model, { name });
      } catch (error) {
        lost = JSON.parse(/accept: (\[.*\])/.exec(error.message)[1]);
        definition = toSolrModel(model, { name, accept: lost });
      }
      // Solr adds 1e-6 to each threshold, so none can lie between the values of 1e-35 that LightGBM splits 0 off with.
      const held = (value) => (Math.abs(value) < 1e-12 ? 0 : Math.fround(value));
      const rows = known.rows.map((row) => row.map((value) => held(value ?? NaN)));
      const expected = rows
        .map((row) => (lost.includes('missing') ? row.map((value) => value || 0) : row))
        .map((row) => (lost.includes('link') ? model.margin(row) * saved.definition.scale : model.score(row)));
      await putRows(name, rows);
      await compare(name, definition, name, expected, 1e-5);
    }

    const random = seeded(seed);
    const value = () => Math.fround(random.int(-30, 30) / 10 + 0.05 + random.pick([0, 0, 5e-7, 1e-6, 2e-6]));
    const rows = random.many(40, 40, () => random.many(4, 4, () => (random.chance(0.15) ? NaN : value())));
    await putRows('random', rows);
    for (let i = 0; i < 18 * scale; i++) {
      const definition = randomSolrModel(random, `random-${i}`);
      await compare(`random-${i}`, definition, 'random', parseModel(definition).scoreBatch(rows), 1e-6);
    }
  } finally {
    await send('GET', `admin/cores?action=UNLOAD&core=${CORE}&deleteInstanceDir=true`);
  }
}
