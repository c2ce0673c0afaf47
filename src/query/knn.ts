import { readVector, spaceOf, type Space } from '../schema/vector-type.js';
import { DELETED, END } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, show, type Path } from '../support/errors.js';
import { reason } from '../support/explanation.js';
import { Options, readOnlyEntry } from '../support/options.js';
import { BoolQuery } from './bool.js';
import { filterQuery } from './constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import { existsQuery } from './exists.js';
import { mappedQuery, MAX_FLOAT } from './mapped-query.js';
import { parentOf } from './nested-docs.js';
import { currentScope } from './nested-scope.js';
import type { Query } from './query.js';
import { ListScorer, ScanScorer } from './scorers/doc-sets.js';
import { byTimeOfWriting, type DocAddress } from './walk.js';

/** The squared length for l2, one minus the cosine, the product for innerproduct, and otherwise the distance. */
function measure(space: Space, query: Float32Array, length: number, values: ArrayLike<number>, at: number): number {
  const count = query.length;
  let sum = 0;
  let squares = 0;
  if (space === 'cosinesimil' || space === 'innerproduct') {
    for (let i = 0; i < count; i++) {
      const value = values[at + i];
      sum += value * query[i];
      squares += value * value;
    }
    return space === 'innerproduct' ? sum : 1 - (sum / (length * Math.sqrt(squares)) || 0);
  }
  if (space === 'l2') for (let i = 0; i < count; i++) sum += (values[at + i] - query[i]) ** 2;
  else
    for (let i = 0; i < count; i++) sum = (space === 'l1' ? add : Math.max)(sum, Math.abs(values[at + i] - query[i]));
  return sum;
}

const add = (a: number, b: number): number => a + b;

/** The k-NN plugin's score for what `measure` gives. */
export function spaceScore(space: Space, value: number): number {
  if (space === 'innerproduct') return value < 0 ? 1 / (1 - value) : 1 + value;
  return space === 'cosinesimil' ? Math.max(0, 1 - value / 2) : 1 / (1 + value);
}

function vectorMapping({ schema }: QueryContext, name: string, path: Path): Options {
  const field = schema.field(name);
  if (field?.type !== 'knn_vector') fail('invalid_option', `${show(name)} is not a knn_vector field.`, path);
  return new Options(field.mapping, path, Object.keys(field.mapping));
}

/** Measures documents against a query's vector. One without a vector gives NaN. */
export function readVectorSearch(
  context: QueryContext,
  name: string,
  value: unknown,
  space: Space,
  path: Path,
): (leaf: Leaf) => (doc: number) => number {
  const query = readVector(name, value, vectorMapping(context, name, path).number('dimension'), space, path);
  const length = Math.sqrt(query.reduce((sum, number) => sum + number * number, 0));
  return ({ segment }) => {
    const { starts = [], values = [] } = segment.columns.get(name) ?? {};
    return (doc) => (starts[doc] < starts[doc + 1] ? measure(space, query, length, values, starts[doc]) : NaN);
  };
}

/** The `count` best live matches, of which no two are nested in one root document. */
function bestMatches(context: QueryContext, query: Query, count: number, nested: boolean): DocAddress[] {
  const weight = query.weight(context, 1, true);
  let best: (DocAddress & { score: number })[] = [];
  let worst = -Infinity;
  let seen = 0;
  const trim = (): void => {
    const roots = new Set<number>();
    best.sort((a, b) => b.score - a.score || byTimeOfWriting(a, b));
    if (nested) best = best.filter(({ leaf, doc }) => roots.size < roots.add(leaf.base + parentOf(leaf, doc)).size);
    best = best.slice(0, count);
    worst = best[count - 1]?.score ?? worst;
  };
  for (const leaf of context.searcher.leaves) {
    const scorer = weight.scorer(leaf);
    for (let doc = -1; scorer && (doc = scorer.advance(doc + 1)) < END;) {
      if (seen++ % 1024 === 0) context.checkTime();
      const score = leaf.segment.flags[doc] & DELETED ? NaN : scorer.score();
      if (score > worst && best.push({ leaf, doc, score }) > 2 * count) trim();
    }
  }
  trim();
  return best.sort(byTimeOfWriting);
}

/** Within a nested query, a filter is about the nested objects if it names a field of theirs, and else about roots. */
function readFilter(context: QueryContext, options: Options, scope: string): Query {
  let aboutRoots = !!scope;
  const watching = Object.create(context) as QueryContext;
  watching.field = (name, path) => {
    const field = context.field(name, path);
    if (field?.scope === scope && !currentScope(watching)) aboutRoots = false;
    return field;
  };
  const query = (scope ? watching : context).parse(options.get('filter'), options.at('filter'));
  if (!aboutRoots) return query;
  return filterQuery(
    () => String(query),
    (leaf) => {
      const scorer = query.weight(context, 1, false).scorer(leaf);
      return scorer && new ScanScorer(leaf.segment.size, (doc) => scorer.matches(parentOf(leaf, doc)));
    },
  );
}

const LIMITS = ['k', 'min_score', 'max_distance'];

export const parseKnn: QueryParser = (body, context, outer) => {
  const [name, value] = readOnlyEntry(body, outer, 'field');
  const path = [...outer, name];
  const options = new Options(value, path, ['vector', 'filter', ...LIMITS, ...COMMON_OPTIONS]);
  const space = spaceOf(vectorMapping(context, name, path));
  const measures = readVectorSearch(context, name, options.get('vector'), space, options.at('vector'));
  if (LIMITS.filter((key) => options.has(key)).length !== 1) {
    fail('invalid_option', 'Give exactly one of k, min_score and max_distance.', path);
  }
  const k = options.integer('k', 0, 1, 10_000);
  const least = options.has('max_distance')
    ? spaceScore(space, options.number('max_distance', 0, space === 'innerproduct' ? -Infinity : 0))
    : options.number('min_score', -Infinity, 0);
  const describe = (): string => `knn(${name})`;
  const scored = (query: Query, minScore?: number): Query =>
    mappedQuery(
      query,
      describe,
      (boost) => ({
        inner: query.weight(context, 1, false),
        maxScore: space === 'innerproduct' ? MAX_FLOAT : Math.fround(1.000001 * boost),
        bind(leaf) {
          const measured = measures(leaf);
          return (doc) => Math.fround(spaceScore(space, measured(doc))) * boost || 0;
        },
        explain: (score) => reason(score, k ? `within top ${k}` : 'Score above threshold'),
      }),
      minScore,
    );
  const scope = currentScope(context);
  const filter = options.has('filter') ? [readFilter(context, options, scope)] : [];
  const candidates = new BoolQuery({ filter: [existsQuery(context, name), ...filter] });
  // The radius is tested in a filter, where no boost reaches it.
  if (!k)
    return context.finish(
      scored(least > 0 ? new BoolQuery({ filter: [scored(candidates, Math.fround(least))] }) : candidates),
      options,
    );
  let best: DocAddress[] | undefined;
  const nearest = filterQuery(describe, (leaf) => {
    best ??= context.schema.field(name)!.scope === scope ? bestMatches(context, scored(candidates), k, !!scope) : [];
    return new ListScorer(best.flatMap((found) => (found.leaf === leaf ? found.doc : [])));
  });
  return context.finish(scored(nearest), options);
};
