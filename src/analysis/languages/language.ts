import type { JsonObject } from '../../support/json.js';
import type { PluginIdentity } from '../../support/registry.js';
import type { AnalysisTables } from '../catalog.js';

export type LanguageParts = Omit<Language, 'version'>;

/** A plugin with one language's analyzer, stemmers and stop list. It also serves as the short form's `language`. */
export interface Language extends PluginIdentity, AnalysisTables {
  /** @internal The language's analyzer as stock token filters, in three stages, from which the short form builds its own. */
  readonly searchBox: {
    /** Definitions for `settings.analysis.filter`. */
    readonly filter: Readonly<Record<string, JsonObject>>;
    /** Case, elision and the like: all that is safe on a half-typed word. */
    readonly normalize: readonly string[];
    readonly stop: readonly string[];
    readonly stem: readonly string[];
  };
}
