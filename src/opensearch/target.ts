import { show } from '../support/errors.js';
import { isObject, type JsonObject } from '../support/json.js';
import { accepted, notOpenSearch, route, type Cluster } from './cluster.js';

/** What a cluster tells of itself, and of the name that an index is to have there. */
export interface Target {
  /** Whether its OpenSearch is of this release or a later one. One that does not say is taken for 2.19. */
  atLeast(major: number, minor: number): boolean;
  /** The names of its plugins, unless it does not say. */
  readonly plugins: readonly string[] | undefined;
  /** The indexes that have the name or the alias now, each with its aliases. */
  readonly holders: readonly (readonly [index: string, aliases: Readonly<Record<string, JsonObject>>])[];
}

/** Only reads. Credentials for one index may not ask about the whole cluster, so those answers are optional. */
export async function survey(cluster: Cluster, name: string, signal: AbortSignal | undefined): Promise<Target> {
  const get = (path: string) => cluster.ask('GET', path, undefined, { signal });
  const existing = await get(route(name));
  const indexes = existing.status === 404 ? {} : accepted(existing, `look up ${show(name)}`);
  const { version } = ((await get('/')).body ?? {}) as { version?: JsonObject };
  const release = version?.distribution === 'opensearch' ? String(version.number) : '2.19';
  const [ownMajor, ownMinor] = release.split('.').map(Number);
  const { body: plugins } = await get('/_cat/plugins?format=json');
  return {
    atLeast: (major, minor) => ownMajor > major || (ownMajor === major && ownMinor >= minor),
    plugins: Array.isArray(plugins) ? plugins.map((plugin) => String(plugin?.component)) : undefined,
    holders: Object.entries(indexes).map(([index, about]) =>
      isObject(about) ? [index, (about.aliases ?? {}) as Record<string, JsonObject>] : notOpenSearch('index'),
    ),
  };
}
