import { parsePluginModel } from '../models/formats/plugin.js';
import type { CompiledModel } from '../models/model.js';
import type { QueryContext } from '../query/context.js';
import type { Schema } from '../schema/schema.js';
import { fail, nearest, show, type Path } from '../support/errors.js';
import { cloneJson, type JsonObject } from '../support/json.js';
import { readObject } from '../support/options.js';
import { readFeature, readFeatureSet } from './feature-set.js';
import type { FeatureSet, StoredFeature } from './feature.js';

export const DEFAULT_STORE = '_default_';

export interface StoredModel {
  readonly json: { name: string; feature_set: FeatureSet['json']; model: JsonObject };
  /** The features as they were when the model was created. */
  readonly set: FeatureSet;
  readonly model: CompiledModel;
}

/** Every element is kept compiled, beside the `json` that it was compiled from. Neither ever changes. */
export class Store {
  readonly features = new Map<string, { readonly json: StoredFeature }>();
  readonly sets = new Map<string, FeatureSet>();
  readonly models = new Map<string, StoredModel>();
}

/** One store in the LTR plugin's JSON, as a snapshot holds it and as a cluster takes it. */
export interface StoreJson {
  name: string;
  features: StoredFeature[];
  featuresets: FeatureSet['json'][];
  models: StoredModel['json'][];
}

export function find<T>(elements: ReadonlyMap<string, T>, what: string, name: string, path: Path): T {
  return (
    elements.get(name) ??
    fail('not_found', `There is no ${what} ${show(name)}. ${nearest(String(name), elements.keys())}`, path)
  );
}

export function jsonOf<T>(elements: ReadonlyMap<string, { readonly json: T }>): T[] {
  return Array.from(elements.values(), (element) => element.json);
}

/** Outside a set, a feature may name any other. */
export function readLoneFeature(feature: unknown, schema: Schema): { json: StoredFeature } {
  return { json: readFeature(feature, schema, [], () => 0)[0] };
}

export function readModel(name: string, set: FeatureSet, spec: unknown, { limits }: Schema): StoredModel {
  const path = ['model'];
  const json = { ...readObject(cloneJson(spec, path), path) };
  json.feature_normalizers ??= {};
  const model = parsePluginModel(json, set.names, limits, path);
  return { json: { name, feature_set: set.json, model: json }, set, model };
}

/** The feature stores of one index: the `ltr` plugin's state. */
export class Stores {
  readonly byName = new Map([[DEFAULT_STORE, new Store()]]);

  constructor(schema: Schema, saved: readonly StoreJson[] = []) {
    const readSet = ({ name, features }: FeatureSet['json']): FeatureSet => readFeatureSet(name, features, schema);
    for (const { name, features, featuresets, models } of saved) {
      const store = new Store();
      for (const feature of features) store.features.set(feature.name, readLoneFeature(feature, schema));
      for (const set of featuresets) store.sets.set(set.name, readSet(set));
      for (const json of models)
        store.models.set(json.name, readModel(json.name, readSet(json.feature_set), json.model, schema));
      this.byName.set(name, store);
    }
  }

  get(name: string, path: Path): Store {
    return find(this.byName, 'store', name, path);
  }

  /** Every store but an empty default one, or undefined for none. The result is shared: copy it to change it. */
  save(): StoreJson[] | undefined {
    const stores = Array.from(this.byName, ([name, { features, sets, models }]) => ({
      name,
      features: jsonOf(features),
      featuresets: jsonOf(sets),
      models: jsonOf(models),
    })).filter(({ name, ...lists }) => name !== DEFAULT_STORE || Object.values(lists).flat().length);
    return stores.length ? stores : undefined;
  }
}

export function storesOf(context: QueryContext): Stores {
  return context.states.get('ltr') as Stores;
}
