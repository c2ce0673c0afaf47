import type { AnalysisTables } from '../analysis/catalog.js';
import { definePlugin, type Plugin } from './plugin.js';
import { customAnalysis } from './plugins/essentials.js';

type Kind = 'charFilters' | 'tokenizers' | 'tokenFilters' | 'analyzers';

/** A plugin with one analysis part, named after it: the token filter `edge_ngram` gives `edgeNgramFilter`. */
export function partPlugin<K extends Kind>(
  kind: K,
  type: string,
  part: NonNullable<AnalysisTables[K]>[string],
  requires: readonly Plugin[] = [],
): Plugin {
  const words = `${type}_${kind.replace('tokenF', 'f').slice(0, -1)}`;
  const name = words.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return definePlugin({ name, version: 1, [kind]: { [type]: part }, requires: [customAnalysis, ...requires] });
}

/** A plugin with one hook of the same name. */
export function hookPlugin(name: string, hook: unknown): Plugin {
  return definePlugin({ name, version: 1, hooks: { [name]: hook } });
}
