import type { QueryOptions } from './core-queries.js';
import type { ByField, DeepPartial, DocumentId, FieldName, OneOrMany } from './fields.js';

interface SpanQueries<Doc> {
  span_term?: ByField<Doc, string | (QueryOptions & ({ value: string } | { term: string }))>;
  /** `slop` is how many other words may stand between the clauses: 0 by default. `in_order` is on by default. */
  span_near?: QueryOptions & { clauses: readonly SpanQueries<Doc>[]; slop?: number; in_order?: boolean };
  span_or?: QueryOptions & { clauses: readonly SpanQueries<Doc>[] };
  /** `pre` and `post`, or `dist` for both, widen the stretch in which `exclude` must not stand. */
  span_not?: QueryOptions & {
    include: SpanQueries<Doc>;
    exclude: SpanQueries<Doc>;
    pre?: number;
    post?: number;
    dist?: number;
  };
  span_first?: QueryOptions & { match: SpanQueries<Doc>; end: number };
}

type Relation = 'before' | 'after' | `${'' | 'not_'}${'containing' | 'contained_by' | 'overlapping'}`;

interface Filtered<Doc> {
  /** Exactly one relation to another rule's intervals. */
  filter?: { [Key in Relation]?: IntervalRule<Doc> };
}

interface Sequence<Doc> extends Filtered<Doc> {
  mode?: 'unordered' | 'ordered' | 'unordered_no_overlap';
  ordered?: boolean;
  /** How many other words may stand between the parts. Any number by default. */
  max_gaps?: number;
}

interface Words<Doc> {
  analyzer?: string;
  /** Another field over the same text, such as a stemmed subfield. */
  use_field?: FieldName<Doc>;
}

/** An object with exactly one of these keys. */
interface IntervalRule<Doc> {
  match?: Words<Doc> & Sequence<Doc> & { query: string };
  all_of?: Sequence<Doc> & { intervals: readonly IntervalRule<Doc>[] };
  any_of?: Filtered<Doc> & { intervals: readonly IntervalRule<Doc>[] };
  prefix?: Words<Doc> & { prefix: string };
  wildcard?: Words<Doc> & { pattern: string; max_expansions?: number };
  regexp?: Pick<Words<Doc>, 'use_field'> & {
    pattern: string;
    max_expansions?: number;
    flags?: string;
    case_insensitive?: boolean;
  };
  fuzzy?: Words<Doc> & { term: string; fuzziness?: number | string; prefix_length?: number; transpositions?: boolean };
}

/** A text, a document of this index, or a document given in full. */
type Example<Doc> =
  | string
  | (({ _id: DocumentId; _index?: string } | { doc: DeepPartial<Doc> }) & { fields?: readonly FieldName<Doc>[] });

export interface ProximityQueries<Doc> extends SpanQueries<Doc> {
  intervals?: ByField<Doc, QueryOptions & IntervalRule<Doc>>;
  more_like_this?: QueryOptions & {
    like: OneOrMany<Example<Doc>>;
    unlike?: OneOrMany<Example<Doc>>;
    fields?: readonly FieldName<Doc>[];
    analyzer?: string;
    max_query_terms?: number;
    /** How often the examples must have a term: 2 by default. */
    min_term_freq?: number;
    /** How many documents must have a term: 5 by default. */
    min_doc_freq?: number;
    max_doc_freq?: number;
    min_word_length?: number;
    max_word_length?: number;
    stop_words?: readonly string[];
    minimum_should_match?: number | string;
    boost_terms?: number;
    /** Whether the documents in `like` can be hits. */
    include?: boolean;
    fail_on_unsupported_field?: boolean;
  };
}
