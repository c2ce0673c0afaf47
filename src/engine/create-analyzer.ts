import { keywordTokenizer } from '../analysis/basic-parts.js';
import { AnalysisCatalog, type AnalysisTables } from '../analysis/catalog.js';
import { coreAnalysis } from '../analysis/core-parts.js';
import { guarded } from '../support/errors.js';
import { isObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { Registry } from '../support/registry.js';
import { toAnalyzedToken } from './analyze.js';
import type { Plugin } from './plugin.js';
import type { AnalyzedToken } from './types/analysis.js';

/** A part as in `settings.analysis`, but a plugin with one such part may stand for its name. */
type Stage = string | Plugin | { readonly type: string | Plugin; readonly [option: string]: unknown };

export interface AnalyzerDefinition {
  /** A built-in analyzer or a language, in place of the three stages. */
  readonly analyzer?: Stage;
  readonly char_filter?: readonly Stage[];
  /** By default the whole text is one token. */
  readonly tokenizer?: Stage;
  readonly filter?: readonly Stage[];
  /** Supplies the parts that are given by name. */
  readonly plugins?: readonly Plugin[];
}

const TABLES = {
  analyzer: 'analyzers',
  char_filter: 'charFilters',
  tokenizer: 'tokenizers',
  filter: 'tokenFilters',
} as const;

/** Analysis without an index: a function from text to tokens. */
export function createAnalyzer(definition: AnalyzerDefinition): (text: string) => AnalyzedToken[] {
  return guarded(() => {
    const stageKeys = Object.keys(TABLES) as (keyof typeof TABLES)[];
    const isWhole = isObject(definition) && definition.analyzer;
    const options = new Options(definition, [], ['plugins', ...(isWhole ? ['analyzer'] : stageKeys)]);
    const plugins = [coreAnalysis, ...(options.list('plugins') as Plugin[])];
    const [analyzer, char_filter, tokenizer, filter] = stageKeys.map((key) =>
      options.list(key).map((stage) => {
        const { type, ...rest } = isObject(stage) && 'type' in stage ? stage : { type: stage };
        if (!isObject(type)) return { type, ...rest };
        plugins.push(type as unknown as Plugin);
        return { type: Object.keys((type as AnalysisTables)[TABLES[key]] ?? {})[0] ?? type.name, ...rest };
      }),
    );
    // With no index to protect, grams and shingles may come in any range of sizes.
    const spreads = { max_ngram_diff: 2 ** 31, max_shingle_diff: 2 ** 31 };
    const settings = new Options(spreads, [], Object.keys(spreads));
    const catalog = new AnalysisCatalog(
      { analyzer: { default: analyzer[0] ?? { type: 'keyword' } } },
      settings,
      new Registry(plugins),
    );
    const stages = new Options({ char_filter, tokenizer: tokenizer[0], filter }, [], stageKeys);
    const built = isWhole
      ? catalog.analyzer('default', [])
      : catalog.custom(stages, tokenizer.length ? undefined : keywordTokenizer);
    return (text) =>
      guarded(() => built.tokens(new Options({ text }, [], ['text']).string('text')).map(toAnalyzedToken));
  });
}
