import type { AnalyzerParts } from '../analysis/analyzer.js';
import { Pipeline } from '../analysis/pipeline.js';
import { toArray, type JsonObject } from '../support/json.js';
import { encodeText } from '../support/utf8.js';
import { toAnalyzedToken, type ExplainAnalysisHook } from './analyze.js';
import type { AnalysisStage } from './types/analysis.js';

/** The tokens after each stage of a custom analyzer. A built-in analyzer is one stage. */
export const explainAnalysis: ExplainAnalysisHook = (schema, request, analyzer, positionGap) => {
  let texts = request.strings('text');
  const originals = texts;
  const field = request.has('field') ? schema.field(request.string('field')) : undefined;
  const source = field?.mapping ?? request.values;
  const name = (source.normalizer ?? source.analyzer ?? (field && !field.analyzer ? '_keyword' : 'default')) as string;
  const isInline = request.has('tokenizer') || request.has('filter') || request.has('char_filter');
  const definition = (
    isInline ? source : schema.catalog.defined(source.normalizer ? 'normalizer' : 'analyzer', name)
  ) as JsonObject | undefined;

  // A token shows `keyword` from the first stage on that sets or reads it.
  let showsKeyword = false;
  const stage = (stageName: string, parts: AnalyzerParts): AnalysisStage => {
    const partial = new Pipeline(parts);
    const tokens = partial.tokens(originals, isInline ? 0 : positionGap);
    showsKeyword ||= partial.filters.some((filter) => 'stems' in filter) || tokens.some((token) => token.keyword);
    return {
      name: stageName,
      tokens: tokens.map((token) => ({
        ...toAnalyzedToken(token),
        bytes: `[${Array.from(encodeText(token.term), (byte) => byte.toString(16)).join(' ')}]`,
        ...(showsKeyword && { keyword: token.keyword }),
        positionLength: token.positionLength,
        termFrequency: 1,
      })),
    };
  };
  if (!definition || (definition.type ?? 'custom') !== 'custom') {
    return { detail: { custom_analyzer: false, analyzer: stage(name, analyzer) } };
  }

  const names = (key: string): string[] =>
    toArray(definition[key] ?? []).map((part) =>
      typeof part === 'string' ? part : `__anonymous__${(part as JsonObject).type}`,
    );
  const upTo = (count: number): AnalyzerParts => ({ ...analyzer, filters: analyzer.filters.slice(0, count) });
  return {
    detail: {
      custom_analyzer: true,
      charfilters: names('char_filter').map((filterName, i) => ({
        name: filterName,
        filtered_text: (texts = texts.map((text) => analyzer.charFilters[i](text).text)),
      })),
      tokenizer: stage(names('tokenizer')[0] ?? 'keyword', upTo(0)),
      tokenfilters: names('filter').map((filterName, i) => stage(filterName, upTo(i + 1))),
    },
  };
};
