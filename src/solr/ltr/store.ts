import { Fields } from '../../models/fields.js';
import { readSolr } from '../../models/formats/solr.js';
import { CompiledModel } from '../../models/model.js';
import { isBytes } from '../../support/arrays.js';
import { readText } from '../../support/decode-text.js';
import { fail, nearest, show, type Path } from '../../support/errors.js';
import { cloneJson, isObject, toArray, type JsonObject } from '../../support/json.js';
import type { Limits } from '../../support/limits.js';
import { Options, readObject } from '../../support/options.js';
import { checkFeature, type FeatureDefinition } from './features.js';

export const DEFAULT_STORE = '_DEFAULT_';

/** The stores as plain JSON, where a snapshot keeps them. */
export interface SavedStores {
  features?: FeatureDefinition[];
  models?: (JsonObject & { name: string; store: string })[];
}

export interface StoredModel {
  readonly name: string;
  readonly store: string;
  readonly className: string;
  readonly model: CompiledModel;
  /** In the order of the model's inputs. */
  readonly features: readonly FeatureDefinition[];
}

const compiled = /* @__PURE__ */ new WeakMap<object, StoredModel>();

/** The feature stores and the model store of one index. */
export class LtrStores {
  /** `saved(true)` gives an object that may be written to. */
  constructor(
    private readonly saved: (write?: boolean) => SavedStores,
    private readonly limits: Limits,
  ) {}

  /** The items of a file: one, an array, or an array under `key` as Solr's own routes return it. */
  private items(given: unknown, key: string): readonly unknown[] {
    const isText = typeof given === 'string' || isBytes(given);
    const json = isText ? new Fields(this.limits, []).json(readText(given as string)) : cloneJson(given);
    return toArray(isObject(json) && json.name === undefined ? (json[key] ?? json) : json);
  }

  /** Adds all of the features, or none. One of the same store and name is replaced. */
  putFeatures(given: unknown): void {
    const features = [...(this.saved().features ?? [])];
    for (const [i, item] of this.items(given, 'features').entries()) {
      const options = new Options(item, [i], ['name', 'class', 'type', 'store', 'params']);
      const feature = {
        name: options.string('name'),
        store: options.string('store', DEFAULT_STORE),
        class: options.string(options.has('type') ? 'type' : 'class'),
        params: options.object('params'),
      };
      checkFeature(feature, [i]);
      const at = features.findIndex(({ name, store }) => name === feature.name && store === feature.store);
      features[at < 0 ? features.length : at] = feature;
    }
    const saved = this.saved(true);
    saved.features = features;
    for (const model of saved.models ?? []) compiled.delete(model);
  }

  /** Adds all of the models, or none. One of the same name is replaced. */
  putModels(given: unknown): void {
    const models = new Map(this.saved().models?.map((model) => [model.name, model]));
    for (const [i, item] of this.items(given, 'models').entries()) {
      const options = new Options(item, [i], ['name', 'class', 'type', 'store', 'features', 'params']);
      const model = {
        ...readObject(item, [i]),
        name: options.string('name'),
        store: options.string('store', DEFAULT_STORE),
      };
      this.compile(model, [i]);
      models.set(model.name, model);
    }
    this.saved(true).models = [...models.values()];
  }

  private compile(json: NonNullable<SavedStores['models']>[number], path: Path): StoredModel {
    let stored = compiled.get(json);
    if (stored) return stored;
    const { name, store } = json;
    const model = new CompiledModel(readSolr(json, new Fields(this.limits, path)), undefined, this.limits, path);
    const known = new Map(this.features(store, path).map((feature) => [feature.name, feature]));
    const features = model.features!.map(
      (wanted) =>
        known.get(wanted) ??
        fail(
          'not_found',
          `The store ${show(store)} has no feature ${show(wanted)}. ${nearest(wanted, known.keys())}`,
          path,
        ),
    );
    compiled.set(json, (stored = { name, store, className: model.data.ranker!, model, features }));
    return stored;
  }

  features(store: string, path: Path): FeatureDefinition[] {
    const features = this.saved().features?.filter((feature) => feature.store === store) ?? [];
    if (features.length) return features;
    return fail('not_found', `The feature store ${show(store)} is empty. Fill it with putFeatures.`, path);
  }

  model(name: string, path: Path): StoredModel {
    const models = this.saved().models ?? [];
    const json = models.find((model) => model.name === name);
    if (json) return this.compile(json, path);
    return fail(
      'not_found',
      `No model is called ${show(name)}. ${nearest(
        name,
        models.map((model) => model.name),
      )}`,
      path,
    );
  }
}
