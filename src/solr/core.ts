import { allPlugins } from '../engine/all-plugins.js';
import { engineOf } from '../engine/index-methods.js';
import * as languages from '../engine/languages.js';
import { createWith } from '../engine/open.js';
import type { AnyDocument } from '../engine/types/fields.js';
import type { Index } from '../engine/types/index.js';
import { readText, type TextOrBytes } from '../support/decode-text.js';
import { guarded } from '../support/errors.js';
import { getOwn, type JsonObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { Registry, type PluginIdentity } from '../support/registry.js';
import { readElevateXml, readElevationRules, ruleFinder } from './elevate.js';
import { LtrStores, type SavedStores } from './ltr/store.js';
import { expandMacros, Params, readParamValues, type ParamValues } from './params.js';
import { queryParsers } from './query/parsers.js';
import { SolrRequest } from './request.js';
import type { Files } from './schema/analyzers.js';
import { solrAnalysis } from './schema/any-case.js';
import { prepareDocuments } from './schema/documents.js';
import { SolrSchema, type Declarations } from './schema/fields.js';
import { readSchema } from './schema/read-schema.js';
import { select, type CoreParts } from './select.js';
import type { CoreOptions, ElevationRule, SolrCore, SolrOptions, SolrResponse } from './types.js';

/** `mappings._meta.solr`, which a snapshot keeps with the rest of the definition. */
interface Saved extends SavedStores {
  schema?: Declarations;
  skipUnsupported?: boolean;
  elevate?: ElevationRule[];
}

const OPTIONS = ['defaults', 'appends', 'invariants', 'elevate', 'elevateField', 'spellcheckField'];

function openCore<Doc extends object>(index: Index<Doc>, options: Options): SolrCore<Doc> {
  const engine = engineOf(index);
  const { limits, definition } = engine.schema;
  const saved = (write = false): Saved => {
    const meta = (write ? (definition.mappings._meta ??= {}) : (definition.mappings._meta ?? {})) as { solr?: Saved };
    return write ? (meta.solr ??= {}) : (meta.solr ?? {});
  };
  const schema = new SolrSchema(engine.schema, saved().schema, engine.idField);
  const [defaults, appends, invariants] = OPTIONS.slice(0, 3).map((key) => readParamValues(options.values[key], [key]));
  const { elevate } = options.values;
  const rules =
    typeof elevate === 'string' ? readElevateXml(elevate) : readElevationRules(options.list('elevate'), ['elevate']);
  const comparer = options.has('elevateField')
    ? schema.get(options.string('elevateField'), ['elevateField'])
    : undefined;
  const parts: CoreParts = {
    stores: new LtrStores(saved, limits),
    spellcheckField: options.string('spellcheckField', '_text_'),
    rulesFor: ruleFinder([...(saved().elevate ?? []), ...rules], comparer?.field.searchAnalyzer),
  };
  const parsers = queryParsers();

  /** The request's parameters, merged with the core's, and with their macros expanded. */
  function merge(given: ParamValues): ParamValues {
    const values: ParamValues = new Map([['df', ['_text_']], ...defaults, ...given]);
    for (const [name, more] of appends) values.set(name, [...(values.get(name) ?? []), ...more]);
    for (const [name, fixed] of invariants) values.set(name, fixed);
    if (!new Params([values]).boolean('expandMacros', true)) return values;
    const expand = (name: string, text: string): string =>
      expandMacros(text, (key) => values.get(key)?.[0], '', limits, [name])!;
    return new Map(Array.from(values, ([name, texts]) => [name, texts.map((text) => expand(name, text))]));
  }

  function answer(input: unknown): JsonObject {
    const given = readParamValues(input);
    const values = merge(given);
    const params = new Params([values]);
    const context = engine.context();
    const echo = params.choice('echoParams', ['none', 'explicit', 'all']);
    const body = select(new SolrRequest(context, schema, params, parsers), parts);
    const echoed = Array.from(echo === 'all' ? values : given, ([name, texts]) => [
      name,
      texts.length > 1 ? texts : texts[0],
    ]);
    const header = {
      status: 0,
      QTime: Date.now() - context.now,
      ...(echo !== 'none' && { params: Object.fromEntries(echoed) }),
    };
    return params.boolean('omitHeader') ? body : { responseHeader: header, ...body };
  }

  return {
    index,
    add: (documents) => guarded(() => engine.add(prepareDocuments(schema, documents, !!saved().skipUnsupported))),
    select: (params) => guarded(() => answer(params) as unknown as SolrResponse),
    putFeatures: (json) => guarded(() => parts.stores.putFeatures(json)),
    putModels: (json) => guarded(() => parts.stores.putModels(json)),
  };
}

/** Solr's front door to an index. Over one that `createCore` made, or a snapshot of it, the schema file still applies. */
export function solr<Doc extends object = AnyDocument>(index: Index<Doc>, options: SolrOptions = {}): SolrCore<Doc> {
  return guarded(() => openCore(index, new Options(options, [], OPTIONS)));
}

/** An empty core from a Solr schema file and the files that it names. */
export function createCore<Doc extends object = AnyDocument>(config: CoreOptions): SolrCore<Doc> {
  return guarded(() => {
    const options = new Options(config, [], [...OPTIONS, 'schema', 'files', 'skipUnsupported', 'plugins', 'limits']);
    const files = options.object('files') as Files;
    const skipUnsupported = options.boolean('skipUnsupported', false);
    const plugins = [
      ...allPlugins(),
      ...Object.values(languages),
      solrAnalysis,
      ...(options.list('plugins') as PluginIdentity[]),
    ];
    const xml = readText(options.get('schema') as TextOrBytes);
    const { settings, mappings, declarations, uniqueKey } = readSchema(
      xml,
      files,
      new Registry(plugins),
      skipUnsupported,
    );
    const elevations = getOwn(files, 'elevate.xml');
    const saved: Saved = {
      schema: declarations,
      skipUnsupported,
      elevate: elevations ? readElevateXml(readText(elevations)) : undefined,
    };
    const body = { settings, mappings: { ...mappings, _meta: { solr: saved } } };
    return openCore(createWith<Doc>(plugins, body, { idField: uniqueKey, limits: options.values.limits }), options);
  });
}
