import { bytesOf, isBytes } from '../support/arrays.js';
import { readText, type TextOrBytes } from '../support/decode-text.js';
import { fail, guarded, nearest, show } from '../support/errors.js';
import { getOwn, isObject, type JsonObject } from '../support/json.js';
import { readJsonValues } from '../support/json-values.js';
import { readLimits, type Limits } from '../support/limits.js';
import { Options } from '../support/options.js';
import { Fields, withoutNaN } from './fields.js';
import { readCatboost } from './formats/catboost.js';
import { readLightgbm } from './formats/lightgbm.js';
import { parsePluginModel, PLUGIN_READERS, type Reader } from './formats/plugin.js';
import { readSolr } from './formats/solr.js';
import { readLiblinear, readSvmRank } from './formats/svm.js';
import { readXgboostDump, readXgboostModel } from './formats/xgboost.js';
import { CompiledModel, type Model } from './model.js';

export type ModelType =
  | 'xgboost'
  | 'lightgbm'
  | 'catboost'
  | 'ranklib'
  | 'svmrank'
  | 'liblinear'
  | 'solr'
  | 'model/linear'
  | 'model/ranklib'
  | 'model/xgboost+json'
  | 'model/xgboost+json+raw'
  | 'model/ranksmith+json';

export interface ParseModelOptions {
  /** The format, where it should not be detected. */
  type?: ModelType;
  /**
   * The name of each value in the rows that you will pass. A file with names binds to them by name, and any other by
   * position.
   */
  features?: readonly string[];
  /** Reads every missing value as 0, as the OpenSearch LTR plugin did before 3.2. */
  missingAsZero?: boolean;
  limits?: { modelNodes?: number };
}

const readXgboost: Reader = (source, fields, names) =>
  isObject(source) && source.learner ? readXgboostModel(source, fields) : readXgboostDump(source, fields, names);

function readers(): Record<string, Reader> {
  return {
    xgboost: readXgboost,
    lightgbm: readLightgbm,
    catboost: readCatboost,
    ranklib: PLUGIN_READERS['model/ranklib'],
    svmrank: readSvmRank,
    liblinear: readLiblinear,
    solr: readSolr,
    ...PLUGIN_READERS,
  };
}

function detectText(text: string, fields: Fields): ModelType {
  if (text.startsWith('#')) return 'ranklib';
  if (text.startsWith('SVM-')) return 'svmrank';
  if (/^solver_type\s/.test(text)) return 'liblinear';
  if (/^tree[ \t]*$/m.test(text.slice(0, 100))) return 'lightgbm';
  if (/^(booster\[|0:(\[|leaf=))/.test(text)) {
    fields.refuse('This is XGBoost\'s text dump. Use save_model("model.json"), or dump with dump_format="json".');
  }
  return fields.refuse(
    text
      ? `No known model format starts with ${show(text)}. Expected XGBoost, LightGBM, CatBoost, RankLib, SVMrank, ` +
          `LIBLINEAR, Solr or OpenSearch LTR.`
      : 'The model is empty.',
  );
}

function detectJson(json: unknown, fields: Fields): ModelType {
  const first: unknown = Array.isArray(json) ? json[0] : json;
  if (isObject(first)) {
    const values = Object.values(first);
    // A weight can have any name, so this comes before the tests of keys.
    if (first === json && values.length && values.every((value) => typeof value === 'number')) return 'model/linear';
    if (first.tree_info) return 'lightgbm';
    if (first.features_info || first.oblivious_trees) return 'catboost';
    if (first.models || (first.features && (first.class ?? first.type))) return 'solr';
    if (first.learner || first.splits || 'nodeid' in first) return 'xgboost';
  } else if (Array.isArray(json) && typeof first === 'string') return 'xgboost';
  const keys = isObject(first) ? Object.keys(first).slice(0, 5).map(show).join(', ') : '';
  return fields.refuse(`This JSON is not a known model format${keys && `: it has the keys ${keys}`}.`);
}

/** Refuses, with the remedy, the binary files that trainers write by default. */
function refuseBinary(input: TextOrBytes, fields: Fields): void {
  const head = typeof input === 'string' ? input.slice(0, 4) : String.fromCharCode(...bytesOf(input).subarray(0, 4));
  if (head === 'CBM1') fields.refuse('This is CatBoost\'s binary format. Use save_model(path, format="json").');
  if (head === 'binf' || /^\{[Li]/.test(head)) {
    fields.refuse('This is XGBoost\'s binary format. Use save_model with a name that ends in ".json".');
  }
  if (head[0] === '\x80') fields.refuse("This is a Python pickle. Save the model with its trainer's save_model.");
}

/**
 * Finds `{ type, definition }` in an upload body or a stored model, where it lies under one or more `model` keys, and
 * the names in the feature set that a stored model carries.
 */
function unwrap(json: unknown, fields: Fields): [spec: JsonObject, names: string[] | undefined] | undefined {
  let names: string[] | undefined;
  for (let depth = 0; isObject(json) && depth < 5; depth++) {
    if (typeof json.type === 'string' && json.definition !== undefined) return [json, names];
    if (isObject(json.feature_set)) {
      const features = fields.list(json.feature_set.features, 'features');
      names = features.map((feature) => fields.string(fields.object(feature, 'features').name, 'name'));
    }
    json = json.model ?? json._source;
  }
  return undefined;
}

/** Names the line of a fault, which `JSON.parse` does not. */
function parseJsonFile(text: string, fields: Fields): unknown {
  try {
    return fields.json(text);
  } catch (error) {
    try {
      readJsonValues(withoutNaN(text).replace(/\r\n?/g, '\n'));
    } catch (located) {
      fields.refuse(`${(located as Error).message} Is the model whole?`);
    }
    throw error;
  }
}

function read(input: unknown, type: string | undefined, names: string[] | undefined, limits: Limits): CompiledModel {
  const fields = new Fields(limits, []);
  let source = input;
  if (typeof input === 'string' || isBytes(input)) {
    refuseBinary(input as TextOrBytes, fields);
    const text = readText(input);
    source = /^\s*(?:[[{]|\/[/*])/.test(text) ? parseJsonFile(text, fields) : text.trim();
  } else if (isObject(input) && typeof input.toJSON === 'function') source = input.toJSON();

  const wrapped = unwrap(source, fields);
  if (wrapped) {
    const [spec, stored] = wrapped;
    const model = parsePluginModel(spec, stored ?? names, limits, []);
    return stored && names ? new CompiledModel(model.data, names, limits) : model;
  }
  type ??= typeof source === 'string' ? detectText(source, fields) : detectJson(source, fields);
  return new CompiledModel(readers()[type](source, fields, names), names, limits);
}

/** Reads a ranking model from a file's text or bytes, or from parsed JSON. docs/models.md lists the formats. */
export function parseModel(input: TextOrBytes | object, options: ParseModelOptions = {}): Model {
  return guarded(() => {
    const given = new Options(options, [], ['type', 'features', 'missingAsZero', 'limits']);
    const type = given.has('type') ? given.string('type') : undefined;
    if (type !== undefined && !getOwn(readers(), type)) {
      fail('unknown_name', `Unknown model type ${show(type)}. ${nearest(type, Object.keys(readers()))}`, ['type']);
    }
    const names = given.has('features') ? given.strings('features') : undefined;
    const model = read(input, type, names, readLimits(given.values.limits));
    // The model has not scored yet, so its data can still change.
    if (given.boolean('missingAsZero', false)) model.data.missingAsZero = true;
    return model;
  });
}

/** Any `Model` as our own class, even one made by another copy of this package. `names` binds it anew. */
export function compiled(model: Model, names?: readonly string[]): CompiledModel {
  if (model instanceof CompiledModel && !names) return model;
  if (!isObject(model) || typeof model.toJSON !== 'function') {
    fail('invalid_option', `Expected a model from parseModel or train, but got ${show(model)}.`);
  }
  return parseModel(model, { features: names, limits: { modelNodes: Number.MAX_SAFE_INTEGER } }) as CompiledModel;
}
