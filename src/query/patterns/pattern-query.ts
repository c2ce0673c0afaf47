import type { Field } from '../../schema/field.js';
import type { Terms } from '../../segment/terms.js';
import { fail, type Path } from '../../support/errors.js';
import { checkLimit } from '../../support/limits.js';
import { expected, type Options } from '../../support/options.js';
import { BoolQuery } from '../bool.js';
import { constantScore, filterQuery } from '../constant.js';
import type { QueryContext } from '../context.js';
import { boosted, type Query, type Weight } from '../query.js';
import { TermQuery } from '../term-query.js';
import { codePoints, editsTo, liveTerms, walkTerms, type Automaton } from './automaton.js';

/** How the terms of a pattern score: OpenSearch's `rewrite`. */
export interface Rewrite {
  /** `constant`: 1 in all. `boost`: each its closeness. `own`: that times its score. `blended`: all equally rare. */
  readonly scoring: 'constant' | 'boost' | 'own' | 'blended';
  /** How many of the closest terms take part. All, if absent. */
  readonly size?: number;
}

export const CONSTANT: Rewrite = { scoring: 'constant' };

export function readRewrite(options: Options, key: string, fallback = CONSTANT): Rewrite {
  if (!options.has(key)) return fallback;
  const name = options.string(key);
  if (/^constant_score(_boolean)?$/.test(name)) return CONSTANT;
  if (name === 'scoring_boolean') return { scoring: 'own' };
  const [, kind, size] =
    /^top_terms_(boost_|blended_freqs_)?(\d+)$/.exec(name) ??
    expected('constant_score(_boolean), scoring_boolean or top_terms_(boost_|blended_freqs_)N', name, options.at(key));
  return { scoring: kind ? (kind === 'boost_' ? 'boost' : 'blended') : 'own', size: +size };
}

export interface Pattern {
  readonly field: Field;
  readonly automaton: Automaton;
  /** In Lucene's notation, without the field. */
  readonly text: string;
  /** For a fuzzy pattern, the word that edits are counted from. */
  readonly word?: string;
}

export function requireStrings(field: Field, path: Path): void {
  if (field.toTerm && !field.toNumber) return;
  fail(
    'unsupported',
    `Patterns and fuzziness need a text or keyword field, and "${field.name}" is ${field.type}.`,
    path,
  );
}

/** How many terms the patterns of each request have expanded to. */
const expanded = /* @__PURE__ */ new WeakMap<QueryContext, number>();

/** The live terms that take part, in the dictionary's order, each with its closeness: 1 less the share of it edited. */
function closestTerms(
  context: QueryContext,
  { field, automaton, word }: Pattern,
  size: number | undefined,
  path: Path,
): { term: string; closeness: number }[] {
  const enough = Math.min(size ?? Infinity, context.limits.termExpansions + 1);
  const length = codePoints(word ?? '').length;
  const closest = liveTerms(context, field.name, automaton, word === undefined ? enough : Infinity)
    .map(({ term, edits }, order) => {
      const share = edits && Math.fround(edits / Math.min(length, codePoints(term).length));
      return { term, order, closeness: Math.max(-3e38, Math.fround(1 - share)) };
    })
    .sort((a, b) => b.closeness - a.closeness)
    .slice(0, enough);
  // All the patterns of a request together get 64 times what one may have.
  const total = (expanded.get(context) ?? 0) + closest.length;
  expanded.set(context, total);
  checkLimit(context.limits, 'termExpansions', Math.max(closest.length, total >> 6), path);
  return closest.sort((a, b) => a.order - b.order);
}

/** The documents with any term that a pattern accepts. */
export class PatternQuery implements Query {
  readonly field: Field;
  /** The terms that take part, unless the rewrite is constant and all do. */
  readonly terms: readonly string[] | undefined;
  private readonly rewritten: Query;

  constructor(
    context: QueryContext,
    readonly pattern: Pattern,
    readonly rewrite: Rewrite,
    path: Path,
  ) {
    const { field, automaton, text } = pattern;
    const { name } = (this.field = field);
    const { scoring, size } = rewrite;
    requireStrings(field, path);
    if (scoring === 'constant') {
      // Kept by segment, since explaining and naming hits ask for a scorer for each hit.
      const accepted = new Map<Terms, number[]>();
      this.rewritten = filterQuery(
        () => `${name}:${text}`,
        ({ segment }) => {
          const terms = segment.terms.get(name);
          if (terms && !accepted.has(terms)) {
            const ordinals: number[] = [];
            accepted.set(terms, ordinals);
            context.checkTime();
            walkTerms(terms, automaton, (ordinal) => void ordinals.push(ordinal));
          }
          return terms && context.scorers.terms(terms, accepted.get(terms)!);
        },
      );
      return;
    }
    const closest = closestTerms(context, pattern, size, path);
    this.terms = closest.map(({ term }) => term);
    const blended = scoring === 'blended' ? { docFreq: 0, totalTermFreq: 0 } : undefined;
    for (const term of blended ? this.terms : []) {
      const { docFreq, totalTermFreq } = context.searcher.findTerm(name, term);
      blended!.docFreq = Math.max(blended!.docFreq, docFreq);
      blended!.totalTermFreq += totalTermFreq;
    }
    const should = closest.map(({ term, closeness }) => {
      const query = new TermQuery(field, term, blended);
      return boosted(scoring === 'boost' ? constantScore(query) : query, Math.max(0, closeness));
    });
    this.rewritten = new BoolQuery({ should });
  }

  /** Whether a term of the field counts as a match. */
  accepts(term: string): boolean {
    return this.terms ? this.terms.includes(term) : editsTo(this.pattern.automaton, term) >= 0;
  }

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    return this.rewritten.weight(context, boost, scoring);
  }

  toString(): string {
    return String(this.rewritten);
  }
}
