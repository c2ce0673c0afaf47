import { planSearch, readQuery, runPlan } from '../search/search.js';
import { fail, guarded, show } from '../support/errors.js';
import { toExplanation } from '../support/explanation.js';
import { cloneJson, getOwn, isObject, setOwn, type JsonObject } from '../support/json.js';
import { checkLimit } from '../support/limits.js';
import { expected, Options, readObject } from '../support/options.js';
import { missingPlugin } from '../support/registry.js';
import { readId, type Engine } from './engine.js';
import { joinPieces, snapshotPieces } from './snapshot.js';
import type { Index } from './types/index.js';

const ENGINE = 'ranksmith.engine';

/** The members that plugins add, each with the plugin to ask for where it is missing. */
const PLUGIN_MEMBERS = {
  analyze: 'analyze',
  find: 'find',
  ltr: 'ltr',
  addAsync: 'asyncWrites',
  toChunks: 'snapshots',
  deleteByQuery: 'deleteByQuery',
  termVectors: 'termInspection',
  terms: 'termInspection',
};

/** The engine behind an index, for Ranksmith's other entry points. */
export function engineOf(index: unknown): Engine {
  return (index as Record<symbol, Engine> | undefined)?.[Symbol.for(ENGINE)] ?? expected('an index', index, []);
}

function notFound(id: string): never {
  return fail('not_found', `No document has the id ${show(id)}. Add it first.`, ['id']);
}

/** Objects merge key by key, as in OpenSearch's update. Anything else, arrays included, is replaced. */
function mergeInto(engine: Engine, target: JsonObject, changes: JsonObject, depth: number): JsonObject {
  checkLimit(engine.schema.limits, 'documentDepth', depth);
  for (const [key, value] of Object.entries(changes)) {
    const old = getOwn(target, key);
    const merges = isObject(old) && isObject(value) && typeof value.toJSON !== 'function' && !ArrayBuffer.isView(value);
    if (merges) mergeInto(engine, old, value, depth + 1);
    else if (value !== undefined) setOwn(target, key, value);
  }
  return target;
}

/** The public face of an engine. Its methods are bound, so they can be passed around. */
export function indexOver<Doc>(engine: Engine): Index<Doc> {
  const methods = {
    add: (documents: unknown) => engine.add(isIterable(documents) ? [...documents] : [documents]),
    get: (id: unknown) => engine.get(readId(id, ['id'])),
    has: (id: unknown) => engine.source(readId(id, ['id'])) !== undefined,
    delete: (id: unknown) => engine.delete(readId(id, ['id'])),
    update(given: unknown, changes: unknown) {
      const id = readId(given, ['id']);
      const document = mergeInto(engine, engine.get(id) ?? notFound(id), readObject(changes, []), 1);
      if (readId(document[engine.idField], [engine.idField]) !== id) {
        fail('invalid_document', 'An update cannot change the id. Delete the document and add it anew.', [
          engine.idField,
        ]);
      }
      engine.add([document]);
    },
    search: (request: unknown = {}) => runPlan(planSearch(engine.context(), request)),
    count(request: unknown = {}) {
      const plan = planSearch(engine.context(), {
        ...new Options(request, [], ['query']).values,
        size: 0,
        track_total_hits: true,
      });
      return plan.rank(plan).total;
    },
    explain(given: unknown, request: unknown) {
      const id = readId(given, ['id']);
      const context = engine.context();
      const query = readQuery(context, new Options(request, [], ['query']));
      const { leaf, doc } = context.searcher.findDocument(id) ?? notFound(id);
      const reason = query.weight(context, 1, true).explain(leaf, doc);
      return { matched: reason.matched, explanation: toExplanation(reason) };
    },
    toBytes(options?: unknown) {
      if (options === undefined) return joinPieces(snapshotPieces(engine));
      return joinPieces(
        engine.schema.registry.hook<SnapshotOptionsHook>('snapshotOptions', 'snapshots', [])(engine, options),
      );
    },
  };
  const index: JsonObject = {
    get size() {
      return engine.size;
    },
    get definition() {
      return cloneJson(engine.schema.definition);
    },
  };
  for (const [name, method] of Object.entries<(a: unknown, b: unknown) => unknown>(methods)) {
    index[name] = (a: unknown, b: unknown) => guarded(() => method(a, b));
  }
  for (const [name, plugin] of Object.entries(PLUGIN_MEMBERS)) {
    Object.defineProperty(index, name, { get: () => missingPlugin(plugin), configurable: true });
  }
  return Object.defineProperty(index, Symbol.for(ENGINE), { value: engine }) as unknown as Index<Doc>;
}

/** The `snapshotOptions` hook: the pieces of a snapshot that leaves something out. */
export type SnapshotOptionsHook = (engine: Engine, options: unknown) => Uint8Array[];

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}
