import { fail, nearest, show, type Path } from './errors.js';
import { isObject, type JsonObject } from './json.js';
import { expected, Options } from './options.js';

export interface PluginIdentity {
  /** Snapshots record the name and version of each plugin that shaped their data, and ask for the same on load. */
  readonly name: string;
  /** Raise it whenever the same text would give other tokens. */
  readonly version: number | string;
}

/** A part that takes options in the index settings. Options outside `options` are refused before `create` runs. */
export interface Configurable<T, Context = unknown> {
  readonly options: readonly string[];
  create(options: Options, context: Context): T;
}

export type Part<T, Context = unknown> = T | Configurable<T, Context>;

/** Builds a part from its definition, whose `type` key has already chosen it. */
export function configure<T, Context>(part: Part<T, Context>, definition: JsonObject, path: Path, context: Context): T {
  const configurable = isObject(part) && 'create' in part ? (part as unknown as Configurable<T, Context>) : undefined;
  const options = new Options({ ...definition, type: undefined }, path, configurable?.options ?? []);
  return configurable ? configurable.create(options, context) : (part as T);
}

type Entry<Tables, Kind extends keyof Tables> =
  NonNullable<Tables[Kind]> extends Readonly<Record<string, infer T>> ? T : never;

/** What one layer sees of the registry: the tables that it declares. */
export interface Parts<Tables> {
  find<Kind extends keyof Tables & string>(kind: Kind, name: string): Entry<Tables, Kind> | undefined;
  get<Kind extends keyof Tables & string>(kind: Kind, name: string, path: Path): Entry<Tables, Kind>;
  names(kind: keyof Tables & string): string[];
  /** A function by which a plugin extends a core part. `plugin` names the plugin to add when none supplies it. */
  hook<T>(name: string, plugin: string, path: Path): T;
}

/** The named parts of one index's plugins. Where two plugins use one name, the later wins. */
export class Registry {
  readonly plugins = new Map<string, PluginIdentity>();
  /** The plugins whose parts were handed out inside `record`. */
  readonly used = new Set<PluginIdentity>();
  recording = false;
  private readonly added = new Set<PluginIdentity>();
  private readonly tables = new Map<string, Map<string, [part: unknown, owner: PluginIdentity]>>();

  constructor(plugins: readonly PluginIdentity[]) {
    for (const plugin of plugins) this.add(plugin);
  }

  private add(plugin: PluginIdentity & { requires?: readonly PluginIdentity[] }): void {
    if (typeof plugin?.name !== 'string' || !['number', 'string'].includes(typeof plugin.version)) {
      expected('a plugin, with a name and a version', plugin, ['plugins']);
    }
    if (this.added.has(plugin)) return;
    this.added.add(plugin);
    this.plugins.set(plugin.name, plugin);
    for (const required of plugin.requires ?? []) this.add(required);
    for (const [kind, parts] of Object.entries(plugin)) {
      if (!isObject(parts)) continue;
      const table = this.tables.get(kind) ?? new Map();
      this.tables.set(kind, table);
      for (const [name, part] of Object.entries(parts)) table.set(name, [part, plugin]);
    }
  }

  /** This registry, typed by the tables of one layer. */
  as<Tables>(): Parts<Tables> {
    return this as unknown as Parts<Tables>;
  }

  record<T>(action: () => T): T {
    const before = this.recording;
    this.recording = true;
    try {
      return action();
    } finally {
      this.recording = before;
    }
  }

  find(kind: string, name: string): unknown {
    const entry = this.tables.get(kind)?.get(name);
    if (entry && this.recording) this.used.add(entry[1]);
    return entry?.[0];
  }

  names(kind: string): string[] {
    return [...(this.tables.get(kind)?.keys() ?? [])];
  }

  get(kind: string, name: string, path: Path): unknown {
    return (
      this.find(kind, name) ??
      fail(
        'unknown_name',
        `${show(name)} is not among the ${kind.replace(/[A-Z]/g, ' $&').toLowerCase()}. ` +
          `${nearest(name, this.names(kind))} If a plugin or language supplies it, pass that in "plugins".`,
        path,
      )
    );
  }

  /** A hook that every entry point supplies, in a plain or a fuller form. */
  given<T>(name: string): T {
    return this.find('hooks', name) as T;
  }

  hook<T>(name: string, plugin: string, path: Path): T {
    return (this.find('hooks', name) as T | undefined) ?? missingPlugin(plugin, path);
  }
}

export function missingPlugin(plugin: string, path?: Path): never {
  return fail('missing_plugin', `This needs the plugin "${plugin}". Pass it in "plugins".`, path);
}
