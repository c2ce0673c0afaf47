import { matchesGlob, type JsonObject } from '../support/json.js';
import { Options, readObject, readOnlyEntry } from '../support/options.js';
import { detect, KINDS, type DynamicMapper } from './dynamic-mapping.js';

export function readDynamicTemplates(mappings: Options, detectDates: boolean): DynamicMapper {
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
