import type { Path } from '../support/errors.js';
import type { Options } from '../support/options.js';
import { missingPlugin, type Registry } from '../support/registry.js';
import { Analyzer } from './analyzer.js';
import { lowercaseFilter } from './basic-parts.js';
import type { AnalysisCatalog } from './catalog.js';
import { standardTokenizer } from './standard-tokenizer.js';

/** The analyzers of one index. */
export type Catalog = Pick<AnalysisCatalog, 'registry' | 'analyzer' | 'normalizer' | 'defined'>;

export function standardAnalyzer(): Analyzer {
  return new Analyzer({ tokenizer: standardTokenizer(), filters: [lowercaseFilter] });
}

/** The full catalog if a plugin supplies it, or else one with the standard analyzer alone. */
export function openCatalog(settings: Options, registry: Registry): Catalog {
  const refuse = (path: Path): never => missingPlugin('customAnalysis', path);
  const Full = registry.find('hooks', 'catalog') as typeof AnalysisCatalog | undefined;
  if (Full) return registry.record(() => new Full(settings.values.analysis, settings, registry));
  if (settings.has('analysis')) refuse(settings.at('analysis'));
  const standard = standardAnalyzer();
  return {
    registry,
    analyzer: (name, path) => (name === 'standard' || name === 'default' ? standard : refuse(path)),
    normalizer: (_, path) => refuse(path),
    defined() {},
  };
}
