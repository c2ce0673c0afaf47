import { checkSignal, show } from '../support/errors.js';
import { isObject, type JsonObject } from '../support/json.js';
import type { Changes } from './changes.js';
import { accepted, errorType, reasonOf, route, type Cluster } from './cluster.js';
import type { Obstacles } from './obstacles.js';
import type { ModelJson, PortableStore, SetJson } from './portable-stores.js';
import type { Answer } from './transport.js';

const KINDS = ['feature', 'featureset', 'model'] as const;
type Kind = (typeof KINDS)[number];
type Element = { name: string };

/** An element that the cluster lacks, or has in the other form `old`. */
interface Upload {
  readonly kind: Kind;
  readonly element: Element;
  readonly old: Element | undefined;
}

export interface StorePlan {
  readonly store: PortableStore;
  readonly uploads: Upload[];
}

const storePath = ({ name }: PortableStore): string => (name ? route('_ltr', name) : '/_ltr');
const pathOf = (store: PortableStore, kind: Kind, name: string): string => storePath(store) + route(`_${kind}`, name);

/** Equal for elements that mean the same. The plugin may reorder keys, and a model's copy of its set may have any name. */
function fingerprint(element: unknown): string {
  return JSON.stringify(element, (key, value: unknown) => {
    if (!isObject(value)) return value;
    if (key === 'feature_set') return value.features;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

function lacksPlugin({ status, body }: Answer): boolean {
  return status >= 400 && /^(no handler found|Incorrect HTTP method|Invalid index name \[_ltr)/.test(reasonOf(body));
}

/** Only reads. Stores are shared by the whole cluster, so what is there already is kept, unless `overwrite` is on. */
export async function planStores(
  cluster: Cluster,
  stores: readonly PortableStore[],
  { overwrite, signal }: { overwrite: boolean; signal: AbortSignal | undefined },
  obstacles: Obstacles,
): Promise<StorePlan[]> {
  const get = (path: string): Promise<Answer> => cluster.ask('GET', path, undefined, { signal });
  const plans: StorePlan[] = [];
  for (const store of stores) {
    const elements = KINDS.flatMap((kind) => store[kind].map((element: Element) => ({ kind, element })));
    if (lacksPlugin(await get(pathOf(store, 'featureset', store.featureset[0]?.name ?? 'any')))) {
      const names = elements.map(({ kind, element }) => `the ${kind} ${show(element.name)}`).join(', ');
      const what = names || `the store ${show(store.name)}`;
      obstacles.add(`The cluster has no LTR plugin for ${what}. Install opensearch-ltr, or delete those.`, ['ltr']);
      continue;
    }
    const uploads: Upload[] = [];
    for (const { kind, element } of elements) {
      const what = `${kind} ${show(element.name)}`;
      const answer = await get(pathOf(store, kind, element.name));
      const absent = answer.status === 404 || /^Store .* does not exist/.test(reasonOf(answer.body));
      const source = absent ? undefined : accepted<{ _source?: JsonObject }>(answer, `look up the ${what}`)._source;
      const old = source?.[kind] as Element | undefined;
      if (old && fingerprint(old) === fingerprint(element)) continue;
      if (old && !overwrite) {
        const text = `The cluster has another ${what}. Rename yours, or pass "overwrite".`;
        obstacles.add(text, ['ltr', element.name], 'already_exists');
      }
      uploads.push({ kind, element, old });
    }
    plans.push({ store, uploads });
  }
  return plans;
}

/** Writes to one store of the cluster. */
class StoreWriter {
  constructor(
    private readonly changes: Changes,
    private readonly store: PortableStore,
  ) {}

  private async write(method: string, path: string, kind: Kind, element: Element): Promise<void> {
    const answer = await this.changes.cluster.ask(method, path, { [kind]: element }, { once: true });
    accepted(answer, `store the ${kind} ${show(element.name)}`);
  }

  /** A model is made from a stored set. Unless one has exactly its features, it gets one for the occasion. */
  private async createModel({ name, feature_set, model }: ModelJson, storedSets: readonly SetJson[]): Promise<void> {
    const { changes, store } = this;
    let setName = feature_set.name;
    if (!storedSets.some((set) => fingerprint(set) === fingerprint(feature_set))) {
      setName = `${changes.token}-${changes.scraps.length}`;
      changes.scraps.push(pathOf(store, 'featureset', setName));
      await this.write('PUT', pathOf(store, 'featureset', setName), 'featureset', { ...feature_set, name: setName });
    }
    await this.write('POST', `${pathOf(store, 'featureset', setName)}/_createmodel`, 'model', {
      name,
      model,
    } as Element);
  }

  async upload({ kind, element, old }: Upload): Promise<void> {
    const { changes, store } = this;
    const path = pathOf(store, kind, element.name);
    const deletion = changes.deletion(path);
    if (!old) {
      try {
        await (kind === 'model'
          ? this.createModel(element as ModelJson, store.featureset)
          : this.write('PUT', path, kind, element));
      } catch (error) {
        // Refused, the name may be someone else's by now. Unanswered, the element may have arrived.
        const { status = 500 } = ((error as Error).cause ?? {}) as Partial<Answer>;
        if (status >= 500) changes.undo.push(deletion);
        throw error;
      }
      changes.undo.push(deletion);
      return;
    }
    const put = async (version: Element, sets: readonly SetJson[] = []): Promise<void> => {
      if (kind !== 'model') return this.write('POST', path, kind, version);
      // The plugin never updates a model.
      await deletion.run();
      await this.createModel(version as ModelJson, sets);
    };
    // The copy outlives a crash or a lost connection, after which nothing here could put the original back.
    const copy = { ...old, name: `${old.name}-${changes.token}` };
    changes.scraps.push(pathOf(store, kind, copy.name));
    await (kind === 'model'
      ? this.createModel(copy as ModelJson, [])
      : this.write('PUT', pathOf(store, kind, copy.name), kind, copy));
    changes.undo.push({ what: `restore ${path} from its copy ${show(copy.name)}`, run: () => put(old) });
    await put(element, store.featureset);
  }
}

export async function uploadStores(
  changes: Changes,
  plans: readonly StorePlan[],
  signal: AbortSignal | undefined,
): Promise<void> {
  for (const { store, uploads } of plans) {
    const answer = await changes.cluster.ask('PUT', storePath(store), undefined, { signal });
    if (errorType(answer) !== 'resource_already_exists_exception') accepted(answer, 'create a feature store');
    const writer = new StoreWriter(changes, store);
    for (const upload of uploads) {
      checkSignal(signal);
      await writer.upload(upload);
    }
  }
}
