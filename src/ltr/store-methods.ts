import type { QueryContext } from '../query/context.js';
import type { DocAddress } from '../query/walk.js';
import type { Schema } from '../schema/schema.js';
import { keepFirstPass } from '../search/rescore.js';
import { fail, guarded, show } from '../support/errors.js';
import { cloneJson, matchesGlob } from '../support/json.js';
import { expected, Options, readObject } from '../support/options.js';
import { Extractor, readFeatureSet, readName } from './feature-set.js';
import type { FeatureSet } from './feature.js';
import { DEFAULT_STORE, find, jsonOf, readLoneFeature, readModel, Store, type Stores } from './store.js';

/** What the methods need of the index. */
interface Host {
  readonly schema: Schema;
  context(): QueryContext;
}

type Method = (name: string, body: unknown, options: unknown) => unknown;
type Elements = Map<string, { readonly json: { name: string } }>;

function guardAll(methods: Record<string, Method>): object {
  const entries = Object.entries(methods).map(([key, method]): [string, Method] => [
    key,
    (name, body, options) =>
      guarded(() => method(/^(list|stats)/.test(key) ? name : readName(name, ['name']), body, options)),
  ]);
  return Object.fromEntries(entries);
}

function taken(name: string): never {
  return fail('already_exists', `The name ${show(name)} is taken. Delete what has it, or pick another.`, ['name']);
}

/** Computes the features of the first documents with sample params, so that a fault shows before anything is stored. */
function validate(host: Host, set: FeatureSet, validation: Options): void {
  const context = host.context();
  const docs: DocAddress[] = [];
  for (const leaf of context.searcher.leaves) {
    const { size, flags } = leaf.segment;
    for (let doc = 0; doc < size && docs.length < 100; doc++) if (!flags[doc]) docs.push({ leaf, doc });
  }
  keepFirstPass(context, []);
  new Extractor(context, set, validation.object('params')).rows(docs);
}

/** The methods of one store. They look it up on each call, as it may have been deleted since. */
function storeMethods(host: Host, stores: Stores, storeName: string): Record<string, Method> {
  const { schema } = host;
  const store = (): Store => stores.get(storeName, ['store']);
  const readOptions = (given: unknown, own: string[]): Options => new Options(given ?? {}, [], ['validation', ...own]);
  const put = (
    elements: Elements,
    element: { json: { name: string } },
    set: () => FeatureSet,
    options: Options,
    replace = true,
  ): void => {
    const { name } = element.json;
    if (elements.has(name) && !options.boolean('replace', replace)) taken(name);
    if (options.has('validation'))
      validate(host, set(), new Options(options.get('validation'), ['validation'], ['params', 'index']));
    elements.set(name, element);
  };
  const putSet = (name: string, features: readonly unknown[], options: Options): void => {
    const set = readFeatureSet(name, features, schema);
    put(store().sets, set, () => set, options);
  };
  const named = (name: string, body: unknown): object => {
    const object = readObject(body, []);
    return (object.name ?? name) === name ? { ...object, name } : expected(show(name), object.name, ['name']);
  };

  const methods: Record<string, Method> = {
    putFeature(name, body, options) {
      const feature = readLoneFeature(named(name, body), schema);
      put(
        store().features,
        feature,
        () => readFeatureSet(name, [feature.json], schema),
        readOptions(options, ['replace']),
      );
    },
    putFeatureSet(name, body, options) {
      putSet(
        name,
        new Options(named(name, body), [], ['name', 'features']).list('features'),
        readOptions(options, ['replace']),
      );
    },
    addFeatures(name, body, given) {
      const options = readOptions(given, ['merge']);
      const features: unknown[] = [...(store().sets.get(name)?.json.features ?? [])];
      const names = store().sets.get(name)?.names ?? [];
      let added = Array.isArray(body) ? body : undefined;
      if (!added) {
        const pattern = readName(body, ['features']);
        added = list(store().features, '').filter((feature) => matchesGlob(pattern, feature.name));
        if (!added.length) find(store().features, 'feature', pattern, ['features']);
      }
      for (const feature of added) {
        const at = options.boolean('merge', false) ? names.indexOf(feature?.name) : -1;
        features[at < 0 ? features.length : at] = feature;
      }
      putSet(name, features, options);
    },
    createModel(setName, body, options) {
      const set = find(store().sets, 'feature set', setName, ['featureset']);
      const { name, model } = new Options(body, [], ['name', 'model']).values;
      const stored = readModel(readName(name, ['name']), set, model, schema);
      put(store().models, stored, () => set, readOptions(options, []), false);
    },
  };
  for (const [kind, key] of [
    ['Feature', 'features'],
    ['FeatureSet', 'sets'],
    ['Model', 'models'],
  ] as const) {
    methods[`get${kind}`] = (name) => cloneJson(store()[key].get(name)?.json);
    methods[`list${kind}s`] = (prefix = '') => cloneJson(list(store()[key], prefix));
    methods[`delete${kind}`] = (name) => store()[key].delete(name);
  }
  return methods;
}

/** In order of name. */
function list(elements: Elements, prefix: string): { name: string }[] {
  return jsonOf(elements)
    .filter(({ name }) => name.startsWith(prefix))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** `index.ltr`: the default store's methods, and those that manage stores. */
export function ltrMethods(host: Host, stores: Stores): object {
  const { byName } = stores;
  const open = (name: string): object => stores.get(name, ['store']) && guardAll(storeMethods(host, stores, name));
  return guardAll({
    ...storeMethods(host, stores, DEFAULT_STORE),
    store: open,
    createStore(name) {
      byName.set(byName.has(name) ? taken(name) : name, new Store());
      return open(name);
    },
    deleteStore: (name) => (name === DEFAULT_STORE ? !!byName.set(name, new Store()) : byName.delete(name)),
    stats: () =>
      Object.fromEntries(
        Array.from(byName, ([name, { features, sets, models }]) => [
          name,
          { feature_count: features.size, featureset_count: sets.size, model_count: models.size },
        ]),
      ),
  });
}
