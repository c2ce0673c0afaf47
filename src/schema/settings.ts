import { fail } from '../support/errors.js';
import { getOwn, isObject, setOwn, type JsonObject } from '../support/json.js';
import type { Limits } from '../support/limits.js';
import { Options, readObject } from '../support/options.js';

export const LIMIT_SETTINGS: Readonly<Record<string, keyof Limits>> = {
  max_result_window: 'resultWindow',
  max_rescore_window: 'rescoreWindow',
  max_terms_count: 'termsCount',
  'mapping.depth.limit': 'documentDepth',
  'mapping.total_fields.limit': 'fieldCount',
};

// Replicas and the refresh interval change no result here. They stay in the definition for a move to a cluster.
const OTHER_SETTINGS = [
  'analysis',
  'similarity',
  'number_of_shards',
  'number_of_replicas',
  'refresh_interval',
  'max_ngram_diff',
  'max_shingle_diff',
  'knn',
  'query.default_field',
  'mapping.ignore_malformed',
];

/**
 * Reads settings in any of their spellings (nested, dotted, with or without `index`) into dotted names.
 * `analysis` and `similarity` stay whole objects.
 */
export function readSettings(value: unknown): Options {
  const flat: JsonObject = {};
  const visit = (item: unknown, keys: string[]): void => {
    const names = keys.slice(+(keys[0] === 'index'));
    if (keys.length > 20) fail('invalid_option', 'The settings are nested too deeply.', ['settings', ...keys]);
    const entries = isObject(item) ? Object.entries(item) : undefined;
    if (entries) return entries.forEach(([key, child]) => visit(child, [...keys, ...key.split('.')]));
    if (names[0] !== 'analysis' && names[0] !== 'similarity') return void setOwn(flat, names.join('.'), item);
    // A similarity may have both `normalization` and `normalization.h2.c`.
    if (names[0] === 'similarity' && names[3]) names.push(names.splice(2).join('.'));
    let parent = flat;
    for (const name of names.slice(0, -1)) {
      parent = readObject(getOwn(parent, name) ?? setOwn(parent, name, {}), ['settings', ...keys]);
    }
    setOwn(parent, names.at(-1)!, item);
  };
  visit(readObject(value ?? {}, ['settings']), []);
  const settings = new Options(flat, ['settings'], [...Object.keys(LIMIT_SETTINGS), ...OTHER_SETTINGS]);
  settings.integer('number_of_shards', 1, 1, 1);
  return settings;
}

/** `limits`, changed by those settings that stand for one. */
export function applyLimitSettings(settings: Options, limits: Limits): Limits {
  const changed = { ...limits };
  for (const [key, name] of Object.entries(LIMIT_SETTINGS)) changed[name] = settings.integer(key, limits[name], 1);
  return changed;
}
