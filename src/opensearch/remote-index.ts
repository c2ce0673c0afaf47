import type { AnyDocument } from '../engine/types/fields.js';
import { findRequest, findResult } from '../find/find.js';
import { MAX_LENGTH } from '../find/typed-text.js';
import type { OpenResponse } from '../search/response.js';
import { fail, SearchError, show } from '../support/errors.js';
import { cloneJson, isObject, matchesGlob, type JsonObject } from '../support/json.js';
import { Options, readObject, readSignal } from '../support/options.js';
import { accepted, Cluster, CONNECT_OPTIONS, guardedAsync, notOpenSearch, readIndexName, route } from './cluster.js';
import { withMatchedFields } from './find-highlights.js';
import { withSteadyPairs, type AnalyzedToken } from './open-pairs.js';
import type { ConnectOptions, RemoteIndex } from './types.js';

/** Set in `mappings._meta` where the documents' ids stood under `_id`, which a cluster keeps out of the source. */
export const ID_MOVED = 'ranksmith_id_moved';

type Definition = { settings?: JsonObject; mappings?: JsonObject };

/** Spells out what a local index assumes, and a cluster does not. */
function forCluster(key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float32Array);
  // Fragments are escaped locally, those of inner and top hits too, and a page that relies on that must stay safe.
  if (key === 'highlight' && isObject(value) && value.fields) return { ...value, encoder: value.encoder ?? 'html' };
  if (key !== 'sltr' || !isObject(value) || !(value.model ?? value.featureset)) return value;
  if (Number(value.boost ?? 1) !== 1) {
    fail('unsupported', 'A cluster applies "boost" on sltr to the features. Use rescore_query_weight.', [key, 'boost']);
  }
  return { ...value, params: value.params ?? {} };
}

function requestText(request: JsonObject): string {
  // This refuses functions, cycles and the like.
  cloneJson(request);
  return JSON.stringify(request, forCluster);
}

/** Whether the cluster refused a query for the number of its clauses, which it reports in several ways. */
function hasTooManyClauses(error: unknown): boolean {
  return error instanceof SearchError && error.code === 'remote_error' && error.message.includes('maxClauseCount');
}

/** Whether a request's `_source` keeps a document's own `_id`. */
function keepsId(source: unknown): boolean {
  if (typeof source === 'boolean') return source;
  const { includes, excludes } = isObject(source) ? source : { includes: source, excludes: [] };
  const [wanted, unwanted] = [includes, excludes].map((patterns) => [patterns ?? []].flat());
  const fits = (pattern: unknown): boolean => matchesGlob(String(pattern), '_id');
  return (!wanted.length || wanted.some(fits)) && !unwanted.some(fits);
}

export function remoteIndex<Doc>(cluster: Cluster, name: string, definition: Definition): RemoteIndex<Doc> {
  const meta = definition.mappings?._meta as JsonObject | undefined;
  const signalOf = (call: unknown): AbortSignal | undefined => readSignal(new Options(call ?? {}, [], ['signal']));
  const run = async (request: JsonObject, call: unknown): Promise<OpenResponse> => {
    const signal = signalOf(call);
    const text = requestText(request);
    const answer = await cluster.ask('POST', route(name, '_search'), () => text, { signal });
    const response = accepted<OpenResponse>(answer, 'run the search');
    if (!Array.isArray(response.hits?.hits)) notOpenSearch('hits');
    if (response.timed_out) {
      fail('timeout', 'The search ran past its timeout. Narrow it, or allow more time.', ['timeout']);
    }
    if (response._shards?.failed) {
      const message = 'Some shards failed, so hits may be missing. See "cause", and the health of the cluster.';
      throw new SearchError('remote_error', message, { cause: response._shards });
    }
    if (meta?.[ID_MOVED] && keepsId(request._source)) {
      for (const hit of response.hits.hits) hit._source = { _id: hit._id, ...(hit._source as JsonObject) };
    }
    return response;
  };
  const runFind = async (request: JsonObject, call: unknown): Promise<OpenResponse> => {
    const analyze = async (field: string, text: string): Promise<AnalyzedToken[] | undefined> => {
      // Credentials that may only search get no tokens, and keep the phrase prefix.
      const { body } = await cluster.ask('POST', route(name, '_analyze'), { field, text }, { signal: signalOf(call) });
      return isObject(body) && Array.isArray(body.tokens) ? (body.tokens as AnalyzedToken[]) : undefined;
    };
    const steady = meta?.ranksmith ? await withSteadyPairs(request, analyze) : undefined;
    try {
      return await run(steady ?? request, call);
    } catch (error) {
      // Each term of a span counts as a clause.
      if (!steady || !hasTooManyClauses(error)) throw error;
      return run(request, call);
    }
  };
  /** As a local index does at its own limits, this falls back on the first half of the text, then a quarter. */
  const find = async (text: string, options: unknown, call: unknown): Promise<OpenResponse> => {
    try {
      return await withMatchedFields(findRequest(definition, text, options), (request) => runFind(request, call));
    } catch (error) {
      if (!text || !hasTooManyClauses(error)) throw error;
      return find(text.slice(0, Math.min(text.length, MAX_LENGTH) >> 1), options, call);
    }
  };
  return {
    name,
    search: (request: unknown = {}, call: unknown) => guardedAsync(async () => run(readObject(request, []), call)),
    find: (text: string, options: unknown, call: unknown) =>
      guardedAsync(async () => findResult(await find(text, options, call))),
    count: (request: unknown = {}, call: unknown) =>
      guardedAsync(async () => {
        const { values } = new Options(request, [], ['query']);
        return (await run({ ...values, size: 0, track_total_hits: true }, call)).hits.total!.value;
      }),
  } as RemoteIndex<Doc>;
}

/** Opens an index that is already on a cluster, by its name or alias. It reads the mappings once, for `find`. */
export function connect<Doc extends object = AnyDocument>(options: ConnectOptions): Promise<RemoteIndex<Doc>> {
  return guardedAsync(async () => {
    const given = new Options(options, [], CONNECT_OPTIONS);
    const name = readIndexName(given);
    const cluster = new Cluster(given);
    const answer = await cluster.ask('GET', route(name), undefined, { signal: readSignal(given) });
    const [index] = Object.values(accepted(answer, `open the index ${show(name)}`));
    if (!isObject(index) || !isObject(index.mappings)) return notOpenSearch('mappings');
    const settings = (index.settings as { index?: JsonObject } | undefined)?.index;
    return remoteIndex(cluster, name, { settings, mappings: index.mappings });
  });
}
