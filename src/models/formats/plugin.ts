import { fail, nearest, show, type Path } from '../../support/errors.js';
import { getOwn, isObject } from '../../support/json.js';
import type { Limits } from '../../support/limits.js';
import { Options, readOnlyEntry } from '../../support/options.js';
import type { ModelData, Normalizer } from '../data.js';
import { Fields } from '../fields.js';
import { CompiledModel } from '../model.js';
import { readRanklib } from './ranklib.js';
import { readXgboostDump, readXgboostModel } from './xgboost.js';

/** `source` is text or parsed JSON. What a reader returns has yet to pass `checkModel`. */
export type Reader = (source: unknown, fields: Fields, names?: readonly string[]) => ModelData;

function readLinear(source: unknown, fields: Fields): ModelData {
  const byName = fields.object(fields.json(source), 'definition');
  const features = Object.keys(byName);
  const weights = features.map((name) => fields.float(byName[name], name));
  return { kind: 'linear', features, weights, precision: 'float32', missingAsZero: true };
}

function readOwn(source: unknown, fields: Fields): ModelData {
  const { version, ...data } = fields.object(fields.json(source), 'definition');
  if (version !== 1) fields.refuse(`This release reads saved models of version 1, not ${show(version)}.`);
  return data as unknown as ModelData;
}

export const PLUGIN_READERS: Readonly<Record<string, Reader>> = {
  'model/linear': readLinear,
  'model/ranklib': readRanklib,
  'model/xgboost+json': readXgboostDump,
  'model/xgboost+json+raw': readXgboostModel,
  'model/ranksmith+json': readOwn,
};

function readNormalizer(value: unknown, feature: number, path: Path): Normalizer {
  const [kind, body] = readOnlyEntry(new Options(value, path, ['standard', 'min_max']).values, path, 'normalizer');
  const keys = kind === 'standard' ? ['mean', 'standard_deviation'] : ['minimum', 'maximum'];
  const options = new Options(body, [...path, kind], keys);
  const [offset, second] = keys.map((key) => Math.fround(options.number(key)));
  const divisor = kind === 'standard' ? second : Math.fround(second - offset);
  if (divisor <= 0) fail('invalid_model', `"${keys[1]}" is too low: the range must be positive.`, options.path);
  return { feature, offset, divisor };
}

/**
 * Reads the LTR plugin's `{ type, definition, feature_normalizers, missing_as_zero }`, or a `Model`, and binds it to a
 * feature set's `names`. `toJSON()` of the result holds all of that, and is itself such an object.
 */
export function parsePluginModel(
  spec: unknown,
  names: readonly string[] | undefined,
  limits: Limits,
  path: Path,
): CompiledModel {
  // Not `instanceof`: the model may come from another copy of this package.
  if (isObject(spec) && typeof spec.toJSON === 'function') spec = spec.toJSON();
  const options = new Options(spec, path, ['type', 'definition', 'feature_normalizers', 'missing_as_zero']);
  const type = options.string('type');
  const read =
    getOwn(PLUGIN_READERS, type) ??
    fail(
      'unknown_name',
      `Unknown model type ${show(type)}. ${nearest(type, Object.keys(PLUGIN_READERS))} ` +
        `Read other formats with parseModel from "ranksmith/ltr".`,
      options.at('type'),
    );
  const place = options.at('definition');
  const fields = new Fields(limits, place);
  const model = new CompiledModel(read(options.get('definition'), fields, names), names, limits, place);
  // The model has not scored yet, so its data can still change.
  const { data } = model;
  data.missingAsZero = options.boolean('missing_as_zero', false) || data.missingAsZero;
  const positions = fields.positions(data.features ?? []);
  for (const [name, value] of Object.entries(options.object('feature_normalizers'))) {
    fields.path = [...options.at('feature_normalizers'), name];
    data.normalizers = [...data.normalizers!, readNormalizer(value, fields.position(name, positions), fields.path)];
  }
  return model;
}
