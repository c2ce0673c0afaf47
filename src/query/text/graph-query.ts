import type { PlacedToken } from '../../analysis/analyzer.js';
import { checkLimit } from '../../support/limits.js';
import { BoolQuery } from '../bool.js';
import { matchNone } from '../constant.js';
import type { QueryContext } from '../context.js';
import { tokensQuery, type GraphQueryHook, type MatchSettings } from '../match.js';
import type { Query } from '../query.js';

/** A token, between two nodes of the graph. */
interface Edge {
  readonly from: number;
  readonly to: number;
  readonly token: PlacedToken;
  /** The positions that removed words leave before it. */
  readonly gap: number;
}

/** The edges on some path from the first node to the last, in order. A filter that removes a token breaks its path. */
export function liveEdges(tokens: readonly PlacedToken[]): Edge[] {
  let [from, gap, position, end] = [0, 0, -1, 0];
  const edges = tokens.map((token) => {
    if (token.position > position)
      [from, gap, position] = [position + 1, token.position - position - 1, token.position];
    const to = position + token.positionLength;
    end = Math.max(end, to);
    return { from, to, token, gap };
  });
  const [reached, leading] = [new Set([0]), new Set([end])];
  return edges
    .filter(({ from, to }) => reached.has(from) && reached.add(to))
    .reverse()
    .filter(({ from, to }) => leading.has(to) && leading.add(from))
    .reverse();
}

/**
 * Cuts the graph at each node that every path passes.
 *
 *      ┌──── nyc ────┐
 *   ○──┴ new ○ york ─┴─●── hotels ──○
 */
export function sections<T extends Pick<Edge, 'from' | 'to'>>(edges: readonly T[]): T[][] {
  const found: T[][] = [];
  let reach = -Infinity;
  for (const edge of edges) {
    if (edge.from >= reach) found.push([]);
    found.at(-1)!.push(edge);
    reach = Math.max(reach, edge.to);
  }
  return found;
}

/** Each way through some edges, as plain tokens one after another. */
export function paths(context: QueryContext, edges: readonly Edge[], { path }: MatchSettings): PlacedToken[][] {
  type Way = readonly [Edge, Way?];
  const onward = new Map<number, Way[]>();
  for (const edge of edges.toReversed()) {
    const ways = [
      ...(onward.get(edge.to) ?? [undefined]).map((rest): Way => [edge, rest]),
      ...(onward.get(edge.from) ?? []),
    ];
    checkLimit(context.limits, 'clauseCount', ways.length, path);
    onward.set(edge.from, ways);
  }
  return onward.get(edges[0].from)!.map((first) => {
    const tokens: PlacedToken[] = [];
    for (let way: Way | undefined = first, position = -1; way; way = way[1]) {
      tokens.push({ ...way[0].token, positionLength: 1, position: (position += way[0].gap + 1) });
    }
    context.countClauses(1, path);
    return tokens;
  });
}

export const graphQuery: GraphQueryHook = (context, field, tokens, settings) => {
  const { phrase, slop, completions, path } = settings;
  const edges = liveEdges(tokens);
  if (!edges.length) return matchNone('no path through the token graph');
  const anyPath = (part: readonly Edge[], own: MatchSettings, open: boolean): Query =>
    new BoolQuery({
      should: paths(context, part, own).map((way) =>
        tokensQuery(context, field, way, own, open ? way.at(-1) : undefined),
      ),
    });
  if (phrase && slop) return anyPath(edges, settings, true);

  const parts = sections(edges);
  if (!phrase) {
    const synonymPhrases = settings.synonymPhrases !== false && !!field.layout?.positions;
    const words = parts.map((part, i) => {
      const open = i === parts.length - 1;
      if (part.some(({ to }) => to !== part[0].to)) {
        return anyPath(part, { ...settings, phrase: synonymPhrases, slop: 0, and: true }, open && synonymPhrases);
      }
      const stacked = part.map(({ token }) => ({ ...token, positionLength: 1, endOffset: Infinity }));
      return tokensQuery(context, field, stacked, settings, open ? stacked[0] : undefined);
    });
    return new BoolQuery(settings.and ? { must: words } : { should: words });
  }

  // An exact phrase is a span query, as in OpenSearch, so that the words of all its paths count towards one score.
  const anyOf = (clauses: object[]): object => (clauses.length > 1 ? { span_or: { clauses } } : clauses[0]);
  const inOrder = (clauses: object[], gaps: number): object =>
    clauses.length > 1 ? { span_near: { clauses, slop: gaps } } : clauses[0];
  const word = (term: string, open: boolean): object => {
    const terms = open && completions ? completions(context, field, [term]) : [];
    return anyOf((terms.length ? terms : [term]).map((value) => ({ span_term: { [field.name]: value } })));
  };
  const spans = parts.map((part, i) => {
    const ways = paths(context, part, settings).map((way) =>
      inOrder(
        way.map(({ term }, j) => word(term, i === parts.length - 1 && j === way.length - 1)),
        way.at(-1)!.position - way[0].position + 1 - way.length,
      ),
    );
    return anyOf(ways);
  });
  return context.parse(
    inOrder(
      spans,
      parts.slice(1).reduce((gaps, [{ gap }]) => gaps + gap, 0),
    ),
    path,
  );
};
