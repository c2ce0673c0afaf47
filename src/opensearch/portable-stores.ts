import type { Engine } from '../engine/engine.js';
import type { StoredFeature } from '../ltr/feature.js';
import { DEFAULT_STORE, type StoredModel, type Stores } from '../ltr/store.js';
import { toOpenSearchModel } from '../models/export/opensearch.js';
import type { ExportLoss } from '../models/export/portable.js';
import { SearchError, show } from '../support/errors.js';
import { cloneJson, type JsonObject } from '../support/json.js';
import { isIndexName } from './cluster.js';
import type { Obstacles } from './obstacles.js';

export interface SetJson {
  name: string;
  features: StoredFeature[];
}

export interface ModelJson {
  name: string;
  feature_set: SetJson;
  model: JsonObject;
}

/** A feature store as the LTR plugin takes it, with its elements under the plugin's names for their kinds. */
export interface PortableStore {
  /** Undefined for the default store. */
  readonly name: string | undefined;
  readonly feature: StoredFeature[];
  readonly featureset: SetJson[];
  readonly model: ModelJson[];
}

const PLUGIN_KINDS = ['mustache', 'derived_expression', 'script_feature'];

/** The feature as one of the plugin's kinds with the same values, or else what keeps it from being one. */
function portableFeature(engine: Engine, feature: StoredFeature): StoredFeature | string {
  const { name, params, template_language: kind, template, default_value: fallback } = feature;
  if (kind === 'field_value') {
    const field = template as string;
    const negative = engine.segments.some(({ columns, flags }) => {
      const column = columns.get(field);
      const isNegative = (flag: number, doc: number): boolean =>
        !flag && column!.starts[doc] < column!.starts[doc + 1] && column!.values[column!.starts[doc]] < 0;
      return column && flags.some(isNegative);
    });
    if (negative || fallback! < 0) return 'has negative values, which a query cannot score. Use a script_feature';
    const query = fallback === undefined ? { exists: { field } } : { match_all: {} };
    const scored = { query, field_value_factor: { field, missing: fallback ?? 0 }, boost_mode: 'replace' };
    return { name, params, template_language: 'mustache', template: { function_score: scored } };
  }
  if (kind === 'external_value') {
    return params.includes(template as string) && /^[a-z_]\w*$/i.test(template as string)
      ? { name, params, template_language: 'derived_expression', template }
      : 'reads an optional or oddly named param. List it in "params", under a name of letters and digits';
  }
  if (!PLUGIN_KINDS.includes(kind))
    return `is of the kind "${kind}", which the LTR plugin lacks. Use a query or script`;
  return fallback === undefined ? feature : 'has a default_value, which the LTR plugin lacks. Put it in the template';
}

function portableModel({ json, set, model }: StoredModel, accept: readonly ExportLoss[]): JsonObject {
  const { type, definition, feature_normalizers } = json.model;
  // These two mean the same to the plugin. Its XGBoost readers lose the intercept and the way of missing values.
  if (type === 'model/linear' || type === 'model/ranklib') return { type, definition, feature_normalizers };
  return {
    feature_normalizers: {},
    ...toOpenSearchModel(model, { name: json.name, features: set.names, accept }).model,
  };
}

/** A copy of the index's feature stores, in a form that a cluster scores the same. */
export function portableStores(engine: Engine, accept: readonly ExportLoss[], obstacles: Obstacles): PortableStore[] {
  const stores = (engine.states.get('ltr') as Stores | undefined)?.byName ?? [];
  return Array.from(stores, ([storeName, { features, sets, models }]): PortableStore => {
    const refuse = (kind: string, name: string, why: string): void =>
      obstacles.add(`The ${kind} ${show(name)} ${why}.`, ['ltr', storeName, name]);
    const convert = (feature: StoredFeature): StoredFeature => {
      const portable = portableFeature(engine, feature);
      if (typeof portable !== 'string') return portable;
      refuse('feature', feature.name, portable);
      return feature;
    };
    const convertSet = ({ name, features: list }: SetJson): SetJson => ({ name, features: list.map(convert) });
    const convertModel = (stored: StoredModel): ModelJson[] => {
      const { name, feature_set } = stored.json;
      try {
        return [{ name, feature_set: convertSet(feature_set), model: portableModel(stored, accept) }];
      } catch (error) {
        if (!(error instanceof SearchError)) throw error;
        refuse('model', name, `would not score the same. ${error.message.replace(/\.$/, '')}`);
        return [];
      }
    };
    const isDefault = storeName === DEFAULT_STORE;
    if (!isDefault && !isIndexName(storeName)) refuse('store', storeName, 'needs a name fit for an index. Rename it');
    for (const name of [...features.keys(), ...sets.keys(), ...models.keys()]) {
      if (/^\.\.?$|\p{Cs}/u.test(name)) refuse('name', name, 'cannot be part of an address. Pick another');
    }
    return cloneJson({
      name: isDefault ? undefined : storeName,
      feature: Array.from(features.values(), ({ json }) => convert(json)),
      featureset: Array.from(sets.values(), ({ json }) => convertSet(json)),
      model: [...models.values()].flatMap(convertModel),
    });
  }).filter((store) => store.name ?? store.feature.length + store.featureset.length + store.model.length);
}
