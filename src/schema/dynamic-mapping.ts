import { isObject, matchesGlob, type JsonObject } from '../support/json.js';
import { Options, readObject, readOnlyEntry } from '../support/options.js';
import { parseIsoDate, parseSlashDate, SLASH_DATE_FORMAT } from './date-type.js';

const KINDS = ['*', 'string', 'date', 'long', 'double', 'boolean', 'object'] as const;
type Kind = (typeof KINDS)[number];

/** Gives the mapping of a field that a document is the first to use. */
export type DynamicMapper = (name: string, path: string, value: unknown) => JsonObject;

function detect(value: unknown, detectDates: boolean): [Kind, JsonObject] {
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

export function readDynamicMapper(mappings: Options): DynamicMapper {
  const detectDates = mappings.boolean('date_detection', true);
  const templates = mappings.list('dynamic_templates').map((item, i) => {
    const path = [...mappings.at('dynamic_templates'), i];
    const [name, body] = readOnlyEntry(item, path, 'template name');
    const tests = ['match', 'unmatch', 'path_match', 'path_unmatch'];
    const options = new Options(body, [...path, name], [...tests, 'match_mapping_type', 'mapping']);
    return {
      kind: options.choice('match_mapping_type', KINDS, '*'),
      patterns: tests.map((key, odd) => options.string(key, odd % 2 ? '' : '*')),
      json: JSON.stringify(readObject(options.get('mapping'), options.at('mapping'))),
    };
  });
  return (name, path, value) => {
    const [kind, mapping] = detect(value, detectDates);
    const template = templates.find(
      ({ kind: wanted, patterns }) =>
        (wanted === '*' || wanted === kind) &&
        patterns.every((pattern, i) => matchesGlob(pattern, i < 2 ? name : path) === !(i % 2)),
    );
    if (!template) return mapping;
    const type = (mapping.type as string | undefined) ?? 'object';
    const json = template.json.replace(/\{(name|dynamic_type)\}/g, (_, key) =>
      key === 'name' ? JSON.stringify(name).slice(1, -1) : type,
    );
    return { type, ...(JSON.parse(json) as JsonObject) };
  };
}
