import type { QueryContext } from '../query/context.js';
import { matchingFields } from '../schema/matching-fields.js';
import { fieldTokens, hasWords, sourceTexts } from '../schema/source-values.js';
import { INDEX_NAME } from '../search/search.js';
import { getOwn, setOwn, type JsonObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { compareTerms } from '../support/utf8.js';

interface VectorTerm {
  term_freq: number;
  tokens?: JsonObject[];
}

/** OpenSearch's `_termvectors`, worked out from the document's source. */
export function termVectors(context: QueryContext, id: string, source: unknown, given: unknown): JsonObject {
  const { schema, searcher } = context;
  const options = new Options(
    given ?? {},
    [],
    ['fields', 'positions', 'offsets', 'field_statistics', 'term_statistics'],
  );
  const positions = options.boolean('positions', true);
  const offsets = options.boolean('offsets', true);
  const fieldStatistics = options.boolean('field_statistics', true);
  const termStatistics = options.boolean('term_statistics', false);
  const patterns = options.has('fields') ? options.strings('fields') : ['*'];
  const head = { _index: INDEX_NAME, _id: id, found: !!source };
  if (!source) return head;
  const vectors = {};
  for (const field of patterns.flatMap((pattern) => matchingFields(schema, pattern))) {
    if (!hasWords(field) || !field.searchable || field.scope) continue;
    const tokens = fieldTokens(field, sourceTexts(schema, field, source));
    if (!tokens.length) continue;
    const terms: Record<string, VectorTerm> = {};
    for (const { term, position, startOffset, endOffset } of tokens.sort((a, b) => compareTerms(a.term, b.term))) {
      let entry = getOwn(terms, term);
      if (!entry) {
        const found = termStatistics && searcher.findTerm(field.name, term);
        entry = setOwn(terms, term, {
          ...(found && { doc_freq: found.docFreq, ttf: found.totalTermFreq }),
          term_freq: 0,
        });
      }
      entry.term_freq++;
      if (!positions && !offsets) continue;
      (entry.tokens ??= []).push({
        ...(positions && { position }),
        ...(offsets && { start_offset: startOffset, end_offset: endOffset }),
      });
    }
    const { sumDocFreq, docCount, sumTotalTermFreq } = searcher.fieldStatistics(field.name);
    const statistics = { sum_doc_freq: sumDocFreq, doc_count: docCount, sum_ttf: sumTotalTermFreq };
    setOwn(vectors, field.name, { ...(fieldStatistics && { field_statistics: statistics }), terms });
  }
  return { ...head, term_vectors: vectors };
}
