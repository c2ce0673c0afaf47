// Re-ranking by models, and feature vectors, against Solr 8: our own features, and the files of Solr and its users.
import { answerOf } from '../../solr/compare.mjs';
import { FEATURES, ltrRequest, MODELS } from '../../solr/ltr-cases.mjs';
import { SCHEMA } from '../../solr/shop.mjs';
import { seeded } from '../../support/random.mjs';
import { readShared } from '../../support/shared-data.mjs';
import { films, techproducts, withCores } from '../solr.mjs';

// Solr's LTR rescorer loses track of elevated documents, which here stay on top.
const NO_ELEVATION = { 'elevate.xml': '<elevate/>' };

const wild = (name) => readShared(`data/models/wild/solr/${name}.json`);

async function load({ core, put }, features, models) {
  for (const [method, store, files] of [
    ['putFeatures', 'feature', features],
    ['putModels', 'model', models],
  ]) {
    for (const file of files) {
      core[method](file);
      await put(`schema/${store}-store`, file);
    }
  }
}

/** Two teams' picks are random, so only what must hold of any draft is compared. */
async function checkInterleaving(report, { core, ask }, q, models) {
  const request = (names) => ({
    q,
    rq: `{!ltr ${names.map((name) => `model=${name}`).join(' ')} efi.text='${q}' reRankDocs=30}`,
    fl: 'id,score',
    rows: 30,
    NOW: 1.6e12,
  });
  const alone = (name) => ask(name === '_OriginalRanking_' ? { ...request([]), rq: [] } : request([name]));
  const rankings = (await Promise.all(models.map(alone))).map(({ response }) => response.docs);
  const mixed = { ...request(models), fl: 'id,score,by:[interleaving]', rows: 10 };
  for (const [side, { response }] of Object.entries({ ours: answerOf(core, mixed), theirs: await ask(mixed) })) {
    const picks = [0, 0];
    const fault = response.docs.find(({ id, by }, i) => {
      const team = models.indexOf(by);
      const best = rankings[team].find((doc) => !response.docs.slice(0, i).some((taken) => taken.id === doc.id));
      return best.id !== id || ++picks[team] > picks[1 - team] + 1;
    });
    report.check(mixed, fault && `${side}: ${fault.id} is not the next pick of ${fault.by}`);
  }
}

export default async function (run) {
  const r = seeded(run.seed);
  const products = techproducts();
  await withCores(run, { ...products, files: { ...products.files, ...NO_ELEVATION }, version: 8 }, async (cores) => {
    await load(
      cores,
      [FEATURES, wild('techproducts-features'), wild('exampleFeatures')],
      [MODELS, wild('techproducts-model')],
    );
    for (const q of ['ipod', 'test', 'memory', 'hard drive', 'electronics', 'video card', '*:*']) {
      for (const format of ['dense', 'sparse']) {
        const efi = `efi.user_query='${q}' efi.text='${q.replace('*:*', 'usb')}'`;
        await cores.compare({
          q,
          rq: `{!ltr model=linear reRankDocs=25 ${efi}}`,
          fl: `id,score,[features format=${format}]`,
        });
        await cores.compare({ q, fl: `id,score,[features store=exampleFeatureStore format=${format} ${efi}]` });
      }
    }
    for (const rq of [
      '{!ltr model=linear}',
      '{!ltr model=absent}',
      '{!ltr}',
      '{!ltr model=trees efi.text=a reRankDocs=0}',
    ]) {
      await cores.compare({ q: 'ipod', rq });
    }
    for (let i = 0; i < 100 * run.scale; i++) await cores.compare(ltrRequest(r, products.docs));
  });

  const movies = films(1000);
  for (const doc of movies.docs) {
    const { name, features, made_dt, cat } = doc;
    Object.assign(doc, {
      title_t: name,
      title_tfidf: name,
      description_t: features,
      description_tfidf: features,
      released_dt: made_dt,
      genres_ss: cat,
      title: name,
    });
  }
  const schema = SCHEMA.replace('<field ', '<field name="title" type="general"/><field ');
  await withCores(
    run,
    { ...movies, files: { ...movies.files, ...NO_ELEVATION }, schema, version: 8 },
    async (cores) => {
      const features = [
        'movies-features',
        'features-linear',
        'multipleadditivetreesmodel_features',
        'neuralnetworkmodel_features',
      ].map(wild);
      const models = [
        'movies-linear-model',
        'linear-model',
        'multipleadditivetreesmodel',
        'neuralnetworkmodel_explainable',
      ].map(wild);
      await load(cores, [FEATURES, ...features], [MODELS, ...models]);
      for (const q of ['love', 'star wars', 'the godfather', 'night']) {
        for (const name of models.map((text) => JSON.parse(text).name)) {
          const rq = `{!ltr model=${name} reRankDocs=50 efi.query='${q}' efi.user_query=${q.replace(' ', ',')} efi.text='${q}'}`;
          await cores.compare({ q, rq, fl: 'id,score,[features]', NOW: 1.6e12 });
        }
      }
      for (const q of ['war', 'young woman', 'city police']) {
        await checkInterleaving(run.report, cores, q, ['blend', 'network']);
        await checkInterleaving(run.report, cores, q, ['blend', '_OriginalRanking_']);
      }
      for (let i = 0; i < 150 * run.scale; i++) await cores.compare(ltrRequest(r, movies.docs));
    },
  );
}
