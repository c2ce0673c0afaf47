import type { QueryContext } from '../query/context.js';
import { liveTerms, prefixAutomaton } from '../query/patterns/automaton.js';
import type { JsonObject } from '../support/json.js';
import { expected, Options } from '../support/options.js';
import { requireField } from './suggest.js';

/** A field's live terms in order, from a prefix. */
export function listTerms(context: QueryContext, field: unknown, given: unknown): JsonObject[] {
  const { name } = requireField(context, typeof field === 'string' ? field : expected('a field name', field, []), []);
  const options = new Options(given ?? {}, [], ['prefix', 'size']);
  const automaton = prefixAutomaton(options.string('prefix', ''));
  return liveTerms(context, name, automaton, options.integer('size', 10)).map(({ term }) => {
    const { docFreq, totalTermFreq } = context.searcher.findTerm(name, term);
    return { term, doc_freq: docFreq, ttf: totalTermFreq };
  });
}
