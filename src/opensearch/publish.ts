import { engineOf } from '../engine/index-methods.js';
import type { Index } from '../engine/types/index.js';
import { checkSignal, fail, show, type SearchError } from '../support/errors.js';
import { cloneJson, type JsonObject } from '../support/json.js';
import { expected, Options, readSignal } from '../support/options.js';
import { loadDocuments, type Load } from './bulk.js';
import { Changes } from './changes.js';
import { accepted, Cluster, CONNECT_OPTIONS, guardedAsync, readIndexName, route } from './cluster.js';
import { checkParts, indexBody, traceSchema } from './definition.js';
import { checkDocuments, Documents } from './documents.js';
import { Obstacles } from './obstacles.js';
import { portableStores } from './portable-stores.js';
import { ID_MOVED, remoteIndex } from './remote-index.js';
import { survey, type Target } from './target.js';
import type { PublishOptions, RemoteIndex } from './types.js';
import { planStores, uploadStores } from './upload-stores.js';

const OWN_OPTIONS = ['overwrite', 'settings', 'accept', 'batchSize', 'onProgress', 'onReject'];

/** Creates the index, loads it, and makes sure that every document can be found. */
async function fill(changes: Changes, load: Load, body: JsonObject, documents: Documents): Promise<void> {
  const { cluster, index, signal } = load;
  checkSignal(signal);
  // With no refresh under way, the documents make as few segments as can be, and Lucene expands a phrase prefix segment
  // by segment. A forced merge would not do: OpenSearch shuffles the documents, and with them the order of ties.
  const { refresh_interval = null, ...settings } = body.settings as JsonObject;
  body = { ...body, settings: { ...settings, refresh_interval: -1 } };
  // Only its answer proves that the index is ours to delete, so this request is never cut short.
  accepted(await cluster.ask('PUT', route(index), body, { once: true }), `create the index ${show(index)}`);
  changes.undo.push(changes.deletion(route(index)));
  const taken = await loadDocuments(load, documents);
  accepted(await cluster.ask('POST', route(index, '_refresh'), undefined, { signal }), 'refresh the index');
  accepted(await cluster.ask('PUT', route(index, '_settings'), { refresh_interval }, { signal }), 'resume refreshing');
  const { count } = accepted(await cluster.ask('GET', route(index, '_count'), undefined, { signal }), 'count');
  if (count !== taken) {
    const message = `The cluster took ${taken} documents, but holds ${show(count)}.`;
    fail('remote_error', `${message} Check that no pipeline or other writer changes the index.`);
  }
}

/** In one step, makes `name` an alias of the new index and deletes the one replaced, whose other aliases carry over. */
async function switchOver(changes: Changes, name: string, index: string, { holders }: Target): Promise<void> {
  const actions: JsonObject[] = [];
  const aliases = new Map<string, JsonObject>([[name, {}]]);
  for (const [holder, own] of holders) {
    // An index of the user's that merely has the alias is not the one named, and stays.
    if (holder === name || holder.startsWith(`${name}-ranksmith-`)) {
      actions.push({ remove_index: { index: holder } });
      for (const [alias, details] of Object.entries(own)) aliases.set(alias, details);
    } else actions.push({ remove: { index: holder, alias: name } });
  }
  for (const [alias, details] of aliases) actions.push({ add: { ...details, index, alias } });
  const answer = await changes.cluster.ask('POST', '/_aliases', { actions }, { once: true }).catch(() => undefined);
  if (answer && answer.status < 500) return void accepted(answer, `give the new index the name ${show(name)}`);
  // The old index may be gone, now or in a moment, so nothing may be taken back.
  changes.undo.length = 0;
  const now = await changes.cluster.ask('GET', route(name), undefined).catch(() => undefined);
  if (now?.status !== 200 || !Object.hasOwn(now.body as object, index)) {
    changes.scraps.length = 0;
    const message = `The new index ${show(index)} is complete, but the cluster did not confirm that ${show(name)} leads to it.`;
    fail('remote_error', `${message} Nothing was undone. Check the alias, or publish again.`);
  }
}

/**
 * Copies an index to an OpenSearch cluster, with its feature sets and models, as it is at the time of the call. Whatever
 * cannot move is named before anything is written, and a move that fails is taken back.
 */
export function publish<Doc>(index: Index<Doc>, options: PublishOptions): Promise<RemoteIndex<Doc>> {
  return guardedAsync(async () => {
    const engine = engineOf(index);
    const given = new Options(options, [], [...CONNECT_OPTIONS, ...OWN_OPTIONS]);
    const name = readIndexName(given);
    const cluster = new Cluster(given);
    const signal = readSignal(given);
    const overwrite = given.boolean('overwrite', false);
    const batchSize = given.integer('batchSize', 1000, 1);
    const settings = cloneJson(given.object('settings'), ['settings']);
    const accept = given
      .list('accept')
      .map((loss) => new Options({ accept: loss }, [], ['accept']).choice('accept', ['missing', 'link']));
    const { onProgress, onReject } = options;
    for (const [key, callback] of Object.entries({ onProgress, onReject })) {
      if (given.has(key) && typeof callback !== 'function') expected('a function', callback, [key]);
    }

    // All that is read of the index is read before the first pause.
    const obstacles = new Obstacles();
    const documents = new Documents(engine);
    const [schema, parts] = traceSchema(engine.schema);
    const stores = portableStores(engine, accept, obstacles);
    const { mappings } = schema.definition;
    if (documents.idMoves) mappings._meta = { ...(mappings._meta as JsonObject), [ID_MOVED]: true };
    if (!schema.keepsSource) {
      const text = 'With _source off, the index has no documents to send. Build it with _source on.';
      obstacles.add(text, ['mappings', '_source']);
    } else if (engine.states.has('snapshots')) {
      const text = 'The index comes from a snapshot that kept only some fields of each document. Publish the original.';
      obstacles.add(text, ['mappings', '_source']);
    } else if (!onReject) checkDocuments(documents, schema, obstacles);

    const target = await survey(cluster, name, signal);
    checkParts(parts, target, obstacles);
    const body = indexBody(schema, settings, target, obstacles);
    if (target.atLeast(3, 2) && !accept.includes('missing')) {
      for (const { name: model, model: spec } of stores.flatMap((store) => store.model)) {
        if (spec.type !== 'model/xgboost+json') continue;
        const text = `From OpenSearch 3.2, the model ${show(model)} may treat missing values differently.`;
        obstacles.add(`${text} To move it anyway, pass accept: ["missing"].`, ['ltr', model]);
      }
    }
    const plans = await planStores(cluster, stores, { overwrite, signal }, obstacles);
    const replacing = target.holders.length > 0;
    if (replacing && !overwrite) {
      const text = `The cluster already has an index ${show(name)}. Pick another name, or pass "overwrite".`;
      obstacles.add(text, ['name'], 'already_exists');
    }
    obstacles.check();

    const changes = new Changes(cluster);
    const fresh = replacing ? `${name}-${changes.token}` : name;
    await guardedAsync(async () => {
      await fill(changes, { cluster, index: fresh, batchSize, signal, onProgress, onReject }, body, documents);
      await uploadStores(changes, plans, signal);
      checkSignal(signal);
      if (replacing) await switchOver(changes, name, fresh, target);
    }).catch((error: SearchError) => changes.rollBack(error));
    await changes.tidy();
    return remoteIndex<Doc>(cluster, name, schema.definition);
  });
}
