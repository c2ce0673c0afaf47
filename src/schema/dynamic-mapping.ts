import { isObject, type JsonObject } from '../support/json.js';
import type { Options } from '../support/options.js';
import type { Registry } from '../support/registry.js';
import { parseIsoDate, parseSlashDate, SLASH_DATE_FORMAT } from './date-type.js';
import type { readDynamicTemplates } from './dynamic-templates.js';

export const KINDS = ['*', 'string', 'date', 'long', 'double', 'boolean', 'object'] as const;
type Kind = (typeof KINDS)[number];

/** Gives the mapping of a field that a document is the first to use. */
export type DynamicMapper = (name: string, path: string, value: unknown) => JsonObject;

export function detect(value: unknown, detectDates: boolean): [Kind, JsonObject] {
  if (isObject(value)) return ['object', {}];
  if (typeof value === 'boolean') return ['boolean', { type: 'boolean' }];
  if (typeof value === 'number') {
    return Number.isInteger(value) && Math.abs(value) < 2 ** 63
      ? ['long', { type: 'long' }]
      : ['double', { type: 'float' }];
  }
  const text = String(value);
  if (detectDates && /^\d{4}[-/]/.test(text)) {
    if (!Number.isNaN(parseIsoDate(text))) return ['date', { type: 'date' }];
    if (!Number.isNaN(parseSlashDate(text))) return ['date', { type: 'date', format: SLASH_DATE_FORMAT }];
  }
  return ['string', { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } }];
}

export function readDynamicMapper(mappings: Options, registry: Registry): DynamicMapper {
  const detectDates = mappings.boolean('date_detection', true);
  const key = 'dynamic_templates';
  if (!mappings.has(key)) return (_name, _path, value) => detect(value, detectDates)[1];
  return registry.hook<typeof readDynamicTemplates>(key, 'dynamicTemplates', mappings.at(key))(mappings, detectDates);
}
