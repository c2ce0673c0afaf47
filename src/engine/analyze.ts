import type { PlacedToken } from '../analysis/analyzer.js';
import { keywordTokenizer } from '../analysis/basic-parts.js';
import type { AnalysisCatalog } from '../analysis/catalog.js';
import { Pipeline } from '../analysis/pipeline.js';
import type { Schema } from '../schema/schema.js';
import { fail } from '../support/errors.js';
import { Options } from '../support/options.js';
import type { AnalyzeDetailResponse, AnalyzedToken, AnalyzeResponse } from './types/analysis.js';

/** The `explainAnalysis` hook, which gives the response's `detail`. */
export type ExplainAnalysisHook = (
  schema: Schema,
  request: Options,
  analyzer: Pipeline,
  positionGap: number,
) => AnalyzeDetailResponse;

export function toAnalyzedToken({
  term,
  startOffset,
  endOffset,
  type,
  position,
  positionLength,
}: PlacedToken): AnalyzedToken {
  const token = { token: term, start_offset: startOffset, end_offset: endOffset, type, position };
  return positionLength > 1 ? { ...token, positionLength } : token;
}

function chooseAnalyzer(schema: Schema, request: Options): Pipeline {
  const catalog = schema.catalog as AnalysisCatalog;
  if (request.has('normalizer')) return catalog.normalizer(request.string('normalizer'), ['normalizer']);
  if (request.has('tokenizer')) return catalog.custom(request);
  if (request.has('filter') || request.has('char_filter')) return catalog.custom(request, keywordTokenizer);
  return catalog.analyzer(request.string('analyzer', 'default'), ['analyzer']);
}

/** OpenSearch's `_analyze`. */
export function analyze(schema: Schema, body: unknown): AnalyzeResponse | AnalyzeDetailResponse {
  const sources = ['analyzer', 'normalizer', 'field', 'tokenizer', 'filter', 'char_filter'];
  const request = new Options(body, [], ['text', 'explain', ...sources]);
  const given = sources.filter((key) => request.has(key));
  if (given.length > 1 && sources.indexOf(given[0]) < 3) {
    fail('invalid_option', `Give ${given[0]} or ${given[1]}, not both.`, [given[1]]);
  }
  request.get('text');
  const field = request.has('field') ? schema.field(request.string('field')) : undefined;
  if (field && (field.toNumber || !field.toTerm))
    fail('unsupported', `A ${field.type} field is not analyzed.`, ['field']);
  const analyzer = field
    ? (((field.analyzer ?? field.searchAnalyzer) as Pipeline | undefined) ??
      new Pipeline({ tokenizer: keywordTokenizer }))
    : chooseAnalyzer(schema, request);
  const gap = field ? (field.positionGap ?? 0) : request.has('normalizer') ? 0 : 100;
  if (request.boolean('explain', false)) {
    return schema.registry.hook<ExplainAnalysisHook>('explainAnalysis', 'analysisDetail', ['explain'])(
      schema,
      request,
      analyzer,
      gap,
    );
  }
  return { tokens: analyzer.tokens(request.strings('text'), gap).map(toAnalyzedToken) };
}
