import type { expandShortForm } from '../find/short-form.js';
import { coreQueries } from '../query/core-queries.js';
import { coreFieldTypes } from '../schema/core-types.js';
import { Schema } from '../schema/schema.js';
import { bm25 } from '../similarity/bm25.js';
import { booleanSimilarity } from '../similarity/boolean.js';
import { fail, guarded } from '../support/errors.js';
import { getOwn, isObject } from '../support/json.js';
import { readLimits } from '../support/limits.js';
import { Options, readObject } from '../support/options.js';
import { missingPlugin, Registry, type PluginIdentity } from '../support/registry.js';
import { finish } from '../support/steps.js';
import { Engine } from './engine.js';
import { indexOver } from './index-methods.js';
import type { InternalPlugin } from './plugin.js';
import { readBytes, readSnapshot, type Snapshot } from './snapshot.js';
import type { Index } from './types/index.js';

function registryOf(builtIn: readonly PluginIdentity[], options: Options): Registry {
  const core: InternalPlugin = {
    name: 'core',
    version: 1,
    similarities: { BM25: bm25, boolean: booleanSimilarity },
    fieldTypes: coreFieldTypes(),
    queries: coreQueries(),
  };
  return new Registry([core, ...builtIn, ...(options.list('plugins') as PluginIdentity[])]);
}

function attachPlugins<Doc>(engine: Engine, states?: Record<string, unknown>): Index<Doc> {
  const index = indexOver<Doc>(engine);
  for (const plugin of engine.schema.registry.plugins.values() as Iterable<InternalPlugin>) {
    for (const [name, value] of Object.entries(plugin.attach?.(engine, getOwn(states, plugin.name)) ?? {})) {
      Object.defineProperty(index, name, { value, configurable: true });
    }
  }
  return index;
}

/** `builtIn` are the plugins that an entry point wires in ahead of the user's. */
export function createWith<Doc>(builtIn: readonly PluginIdentity[], definition: unknown, given: unknown): Index<Doc> {
  return guarded(() => {
    const options = new Options(given ?? {}, [], ['idField', 'plugins', 'limits']);
    const body = readObject(definition ?? {}, []);
    const registry = registryOf(
      isObject(body.language) ? [...builtIn, body.language as unknown as PluginIdentity] : builtIn,
      options,
    );
    const longForm = body.fields
      ? registry.hook<typeof expandShortForm>('expandShortForm', 'find', ['fields'])(body)
      : body;
    const schema = new Schema(longForm, registry, readLimits(options.values.limits));
    return attachPlugins(new Engine(schema, options.string('idField', 'id')));
  });
}

export function openWith<Doc>(
  builtIn: readonly PluginIdentity[],
  { header, segments }: Snapshot,
  given: unknown,
): Index<Doc> {
  const options = new Options(given ?? {}, [], ['plugins', 'limits']);
  const registry = registryOf(builtIn, options);
  for (const { name, version } of header.plugins) {
    const plugin = registry.plugins.get(name) ?? missingPlugin(name, ['plugins']);
    if (plugin.version !== version) {
      const message = `The snapshot was made with version ${version} of the plugin "${name}", not ${plugin.version}.`;
      fail('missing_plugin', `${message} Pass that version, or index the documents again.`, ['plugins']);
    }
  }
  const limits = readLimits(options.values.limits, readLimits(header.limits));
  const engine = new Engine(new Schema(header.definition, registry, limits), header.idField);
  engine.setSegments(segments);
  return attachPlugins(engine, header.states);
}

export function loadWith<Doc>(builtIn: readonly PluginIdentity[], bytes: unknown, options: unknown): Index<Doc> {
  return guarded(() => openWith(builtIn, finish(readSnapshot(readBytes(bytes))), options));
}
