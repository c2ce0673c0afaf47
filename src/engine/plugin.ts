import type { AnalysisTables } from '../analysis/catalog.js';
import type { LtrTables } from '../ltr/feature.js';
import type { QueryTables } from '../query/context.js';
import type { SchemaTables } from '../schema/field.js';
import type { SearchTables } from '../search/plan.js';
import type { CustomSimilarity, SimilarityTables } from '../similarity/similarity.js';
import type { SuggestTables } from '../suggest/suggest.js';
import type { Part, PluginIdentity } from '../support/registry.js';
import type { Engine } from './engine.js';

/** Named parts for an index's settings and mappings to refer to. */
export interface Plugin extends PluginIdentity, AnalysisTables, LtrTables {
  readonly similarities?: Readonly<Record<string, Part<CustomSimilarity>>>;
}

/** What Ranksmith's own plugins may supply besides. It changes between releases. */
export interface InternalPlugin
  extends PluginIdentity, AnalysisTables, SimilarityTables, SchemaTables, QueryTables, SearchTables, SuggestTables {
  /** Plugins that come along with this one. */
  readonly requires?: readonly PluginIdentity[];
  /** Functions that core parts call by name. Each hook's type stands where it is called. */
  readonly hooks?: Readonly<Record<string, unknown>>;
  /**
   * Returns the members that the plugin adds to an index. It may put a state in `engine.states` under its name.
   * `saved` is what that state's `save` gave, if the index comes from a snapshot.
   */
  attach?(engine: Engine, saved: unknown): object;
}

/** What a plugin keeps for one index. */
export interface PluginState {
  /** Plain JSON for a snapshot, or undefined if there is nothing to keep. */
  save(): unknown;
}

/**
 * Hides the internal parts from the public type, and marks the plugin as ours, so that `publish` can tell it from a
 * user's code. Mark each call pure, so that an unused plugin is shaken out.
 */
export function definePlugin(plugin: InternalPlugin): Plugin {
  return { ...plugin, builtIn: true } as Plugin;
}
