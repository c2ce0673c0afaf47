import type { Leaf } from '../segment/searcher.js';
import { floatText, noMatch, reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import type { QueryContext, QueryParser } from './context.js';
import type { Query, Weight } from './query.js';
import { ConstantScorer, ScanScorer } from './scorers/doc-sets.js';
import type { Scorer } from './scorers/scorer.js';

/** A query whose matches all score its boost. */
export class ConstantQuery implements Query {
  constructor(
    private readonly describe: () => string,
    private readonly bind: (context: QueryContext) => Pick<Weight, 'scorer' | 'matchCount'>,
    readonly children?: readonly Query[],
  ) {}

  weight(context: QueryContext, boost: number, scoring: boolean): Weight {
    const inner = this.bind(context);
    return {
      matchCount: inner.matchCount,
      scorer(leaf) {
        const scorer = inner.scorer(leaf);
        return scorer && scoring ? new ConstantScorer(scorer, boost) : scorer;
      },
      explain: (leaf, doc) =>
        inner.scorer(leaf)?.matches(doc)
          ? reason(scoring ? boost : 0, boost === 1 ? this.toString() : `${this}^${floatText(boost)}`)
          : noMatch(`${this} doesn't match id ${context.searcher.freshNumber(leaf, doc)}`),
    };
  }

  toString(): string {
    return this.describe();
  }
}

/** A constant query over the documents that `select` finds in each segment. */
export function filterQuery(describe: () => string, select: (leaf: Leaf) => Scorer | undefined): Query {
  return new ConstantQuery(describe, () => ({ scorer: select }));
}

export function constantScore(query: Query, describe = (): string => `ConstantScore(${query})`): Query {
  return new ConstantQuery(describe, (context) => query.weight(context, 1, false), [query]);
}

export function matchAll(): Query {
  return new ConstantQuery(
    () => '*:*',
    ({ searcher }) => ({
      scorer: ({ segment }) => new ScanScorer(segment.size),
      matchCount: { value: searcher.size, exact: true },
    }),
  );
}

export function matchNone(why: string): Query {
  return filterQuery(
    () => `MatchNoDocsQuery("${why}")`,
    () => undefined,
  );
}

export function unmapped(field: string): Query {
  return matchNone(`unmapped field [${field}]`);
}

export const parseMatchAll: QueryParser = (body, context, path) =>
  context.finish(matchAll(), new Options(body, path, ['boost', '_name']));

export const parseMatchNone: QueryParser = (body, context, path) =>
  context.finish(matchNone('User requested "match_none" query.'), new Options(body, path, ['boost', '_name']));

export const parseConstantScore: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['filter', 'boost', '_name']);
  return context.finish(constantScore(context.parse(options.get('filter'), options.at('filter'))), options);
};
