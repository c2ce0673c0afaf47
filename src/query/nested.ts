import { END } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import type { Path } from '../support/errors.js';
import { noMatch, reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import { pickValue } from './column-values.js';
import { unmapped } from './constant.js';
import { COMMON_OPTIONS, type QueryContext } from './context.js';
import { childrenOf, endOf, scopesOf } from './nested-docs.js';
import { currentScope, inScope, readNestedPath } from './nested-scope.js';
import { scoreOf, type Query } from './query.js';
import { Scorer } from './scorers/scorer.js';

const SCORE_MODES = ['avg', 'sum', 'max', 'min', 'none'] as const;

interface Join {
  /** The parents' nested path, or ''. */
  readonly scope: string;
  /** The children's. */
  readonly path: string;
  readonly mode: (typeof SCORE_MODES)[number];
}

/** The parents of another scorer's matches. Until a parent is scored, `child` rests on its first matching child. */
class ParentScorer extends Scorer {
  private readonly scopes: readonly string[];
  /** The current parent's score, once worked out. */
  private value: number | undefined;

  constructor(
    private readonly leaf: Leaf,
    private readonly child: Scorer,
    private readonly join: Join,
  ) {
    super();
    this.scopes = scopesOf(leaf);
    this.cost = child.cost;
    // The margin covers the rounding of an average.
    if (join.mode !== 'sum') this.maxScore = join.mode === 'none' ? 0 : child.maxScore * 1.000001;
  }

  private onChild(): boolean {
    return this.scopes[this.child.doc] === this.join.path && this.child.confirm();
  }

  seek(target: number): number {
    if (target <= this.doc) return this.doc;
    const { child, scopes, join } = this;
    // Children follow their parent, so those before the next parent belong to an earlier one.
    while (target < scopes.length && scopes[target] !== join.scope) target++;
    let doc = target < scopes.length ? child.seek(Math.max(target, child.doc)) : END;
    while (doc < END && !this.onChild()) doc = child.seek(doc + 1);
    this.value = undefined;
    return (this.doc = doc < END ? scopes.lastIndexOf(join.scope, doc) : END);
  }

  score(): number {
    const { child, join } = this;
    if (join.mode === 'none') return 0;
    if (this.value !== undefined) return this.value;
    const scores: number[] = [];
    for (const end = endOf(this.leaf, this.doc); child.doc < end; child.seek(child.doc + 1)) {
      if (this.onChild()) scores.push(child.score());
    }
    return (this.value = Math.fround(pickValue(scores, join.mode)));
  }
}

function nestedQuery(child: Query, join: Join): Query {
  return {
    children: [child],
    toString: () => `ToParentBlockJoinQuery (${child})`,
    weight(context, boost, scoring) {
      const mode = scoring ? join.mode : 'none';
      const inner = child.weight(context, boost, mode !== 'none');
      return {
        scorer(leaf) {
          const scorer = inner.scorer(leaf);
          return scorer && new ParentScorer(leaf, scorer, { ...join, mode });
        },
        explain(leaf, doc) {
          const details = childrenOf(leaf, doc, join.path)
            .map((one) => inner.explain(leaf, one))
            .filter((detail) => detail.matched);
          if (!details.length) return noMatch('Not a match');
          const first = context.searcher.freshNumber(leaf, doc);
          const range = `${first} to ${first + endOf(leaf, doc) - doc - 2}`;
          const name = mode === 'sum' ? 'Total' : mode[0].toUpperCase() + mode.slice(1);
          const description = `Score based on ${details.length} child docs in range from ${range}, using score mode ${name}`;
          const shown = details.reduce((a, b) => ((mode === 'min' ? b.value < a.value : b.value > a.value) ? b : a));
          return reason(scoreOf(this, leaf, doc), description, [shown]);
        },
      };
    },
  };
}

/** `onChild` is told of the path and the inner query, for `inner_hits`. */
export function parseNested(
  body: unknown,
  context: QueryContext,
  at: Path,
  onChild: (path: string, query: Query, options: Options) => void,
): Query {
  const options = new Options(body, at, [
    'path',
    'query',
    'score_mode',
    'ignore_unmapped',
    'inner_hits',
    ...COMMON_OPTIONS,
  ]);
  const mode = options.choice('score_mode', SCORE_MODES, 'avg');
  const name = options.string('path');
  if (options.boolean('ignore_unmapped', false) && !context.schema.objects.has(name)) {
    return context.finish(unmapped(name), options);
  }
  const path = readNestedPath(context, options);
  const child = inScope(context, path, () => context.parse(options.get('query'), options.at('query')));
  onChild(path, child, options);
  return context.finish(nestedQuery(child, { scope: currentScope(context), path, mode }), options);
}
