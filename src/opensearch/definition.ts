import { Schema } from '../schema/schema.js';
import { LIMIT_SETTINGS } from '../schema/settings.js';
import { show } from '../support/errors.js';
import { cloneJson, isObject, setOwn, type JsonObject } from '../support/json.js';
import type { PluginIdentity, Registry } from '../support/registry.js';
import { RESERVED } from './documents.js';
import type { Obstacles } from './obstacles.js';
import type { Target } from './target.js';

/** Parts of ours that a stock cluster lacks, each with the cluster plugin that supplies it, if one does. */
const NOT_STOCK: Readonly<Record<string, string>> = {
  'tokenizers segmenter': '',
  'similarities classic': '',
  'tokenFilters phonetic': 'analysis-phonetic',
  'tokenFilters icu_folding': 'analysis-icu',
  'tokenFilters icu_normalizer': 'analysis-icu',
  'charFilters icu_normalizer': 'analysis-icu',
  'fieldTypes knn_vector': 'opensearch-knn',
};

type UsedPart = readonly [kind: string, name: string, plugin: PluginIdentity];

/** Builds the schema anew, to see which named parts it asks for. The copy is also safe from later writes. */
export function traceSchema({ definition, registry, limits }: Schema): [Schema, UsedPart[]] {
  const parts: UsedPart[] = [];
  const tracer: Registry = Object.assign(Object.create(registry) as Registry, {
    used: new Set(),
    recording: true,
    find(kind: string, name: string): unknown {
      tracer.used.clear();
      const part = registry.find.call(tracer, kind, name);
      if (kind !== 'hooks') for (const plugin of tracer.used) parts.push([kind, name, plugin]);
      return part;
    },
  });
  return [new Schema(definition, tracer, limits), parts];
}

/** Our own plugins are marked, but for the core's two and the languages, which have members that users' lack. */
function isOurs(plugin: PluginIdentity): boolean {
  return ['builtIn', 'fieldTypes', 'hooks', 'searchBox'].some((member) => member in plugin);
}

export function checkParts(parts: readonly UsedPart[], target: Target, obstacles: Obstacles): void {
  for (const [kind, name, plugin] of parts) {
    const noun = kind.replace(/[A-Z]/, ' $&').replace(/ies$/, 'y').replace(/s$/, '').toLowerCase();
    const part = `The ${noun} ${show(name)}`;
    const needed = NOT_STOCK[`${kind} ${name}`];
    const add = (text: string): void => obstacles.add(`${part} ${text}`, [kind, name]);
    if (!isOurs(plugin)) add(`is code from the plugin ${show(plugin.name)}. Use stock parts in its place.`);
    else if (needed === '') add('does not exist in OpenSearch. Use another.');
    else if (needed && target.plugins?.includes(needed) === false) add(`needs ${needed}. Install it on the cluster.`);
  }
}

/** OpenSearch 3 dropped the factor k1 + 1 from `BM25`, and keeps the old formula as `LegacyBM25`. */
function similarities(given: JsonObject, target: Target, obstacles: Obstacles): JsonObject {
  const renamed = target.atLeast(3, 0);
  const all = Object.entries(renamed ? { default: { type: 'BM25' }, ...given } : given).map(([name, definition]) => {
    const { k1_plus_one: factor, ...rest } = definition as JsonObject;
    if (String(factor) !== 'false')
      return [name, renamed && rest.type === 'BM25' ? { ...rest, type: 'LegacyBM25' } : rest];
    if (!renamed) {
      const text = `The similarity ${show(name)} has k1_plus_one off, as only OpenSearch 3 has. Remove that option.`;
      obstacles.add(text, ['settings', 'similarity', name, 'k1_plus_one']);
    }
    return [name, rest];
  });
  return Object.fromEntries(all);
}

/** Writes nested settings into `flat` under dotted names without `index.`, where they replace their namesakes. */
function flatten(settings: JsonObject, flat: JsonObject, prefix = ''): JsonObject {
  for (const [key, value] of Object.entries(settings)) {
    if (isObject(value)) flatten(value, flat, `${prefix + key}.`);
    else setOwn(flat, (prefix + key).replace(/^index\./, ''), value);
  }
  return flat;
}

/** A cluster takes the stages of an analyzer by name only, so those defined in place get one. */
function nameStages(analysis: JsonObject): void {
  let count = 0;
  const named = (stage: string, item: unknown): unknown => {
    if (!isObject(item)) return item;
    const defined = (analysis[stage] ??= {}) as JsonObject;
    let name: string;
    do name = `ranksmith_inline_${count++}`;
    while (Object.hasOwn(defined, name));
    defined[name] = item;
    return name;
  };
  for (const section of [analysis.analyzer, analysis.normalizer].filter(isObject)) {
    for (const chain of Object.values(section).filter(isObject)) {
      for (const stage of ['char_filter', 'tokenizer', 'filter']) {
        const given = chain[stage];
        if (given) chain[stage] = Array.isArray(given) ? given.map((item) => named(stage, item)) : named(stage, given);
      }
    }
  }
}

/** A cluster's default vector engine changes by release and needs native libraries. Lucene's is always there. */
function chooseEngine(mapping: JsonObject): void {
  const { engine, name = 'hnsw', parameters, space_type: own } = (mapping.method ?? {}) as JsonObject;
  const space = own ?? mapping.space_type ?? 'l2';
  if (engine || parameters || name !== 'hnsw' || space === 'l1' || space === 'linf') return;
  mapping.method = { name, engine: 'lucene', space_type: space };
  delete mapping.space_type;
}

/** The create-index body that makes a cluster behave as `schema` does. It may change the schema's own definition. */
export function indexBody(schema: Schema, extra: JsonObject, target: Target, obstacles: Obstacles): JsonObject {
  // Statistics are kept by shard, so only one shard gives the same scores.
  const settings: JsonObject = { ...schema.settings.values, number_of_shards: 1 };
  nameStages(schema.settings.object('analysis'));
  settings.similarity = similarities(schema.settings.object('similarity'), target, obstacles);
  for (const [key, limit] of Object.entries(LIMIT_SETTINGS))
    settings[key] = Math.min(schema.limits[limit], 2 ** 31 - 1);
  settings.max_inner_result_window = settings.max_result_window;
  // A local index counts nested fields only among all fields.
  settings['mapping.nested_fields.limit'] = settings['mapping.total_fields.limit'];
  // This policy merges neighbours only, so that ties still go to the earlier write.
  if (target.atLeast(2, 11)) settings['merge.policy'] = 'log_byte_size';
  // No document that moves has these, and a cluster refuses their mappings.
  const properties = (schema.root.mapping.properties ?? {}) as JsonObject;
  for (const key of Object.keys(properties)) if (RESERVED.test(key)) delete properties[key];
  for (const { mapping } of schema.objects.values()) if (!mapping.properties) mapping.type ??= 'object';
  for (const { type, mapping } of schema.fields.values()) {
    if (type === 'knn_vector') {
      settings.knn ??= true;
      chooseEngine(mapping as JsonObject);
    }
    if (mapping.similarity === 'BM25' && target.atLeast(3, 0)) (mapping as JsonObject).similarity = 'LegacyBM25';
  }
  return {
    settings: flatten(cloneJson(extra, ['settings']), flatten(settings, {})),
    mappings: schema.definition.mappings,
  };
}
