import { rewriting } from '../streams.js';
import type { StreamFilter, Token } from '../token.js';

/**
 * Lays the side paths of a graph over each other, because an index keeps no position lengths. Each node moves to one
 * past the furthest node that leads to it. Tokens that meet at a position get the narrowest offsets among them.
 */
function* flatten(tokens: Token[]): Generator<Token> {
  // By node of the graph: its position, and the nearest node that a token leads to from it.
  const positions = [0];
  const nearest: number[] = [];
  // By position.
  const starts: number[] = [];
  const ends: number[] = [];
  let from = -1;
  let furthest = 0;
  const edges = tokens.map((token) => {
    const before = from;
    from += token.positionIncrement;
    const to = from + token.positionLength;
    const crossesHole = from > before + 1 && nearest[before] !== from && positions[from] - positions[before] <= 1;
    // Where words were removed, one empty position stays.
    if (positions[from] === undefined || crossesHole) {
      const end = ends[positions[from]];
      positions[from] = nearest[before] < from ? positions[nearest[before]] + 1 : furthest + +(before < 0);
      if (crossesHole) ends[positions[from]] = end;
    }
    nearest[from] = Math.min(nearest[from] ?? to, to);
    positions[to] = Math.max(positions[to] ?? 0, positions[from] + 1);
    furthest = Math.max(furthest, positions[to]);
    starts[positions[from]] = Math.max(starts[positions[from]] ?? 0, token.startOffset);
    ends[positions[to]] = Math.min(ends[positions[to]] ?? Infinity, token.endOffset);
    return { token, from, to };
  });
  let last = -1;
  let start = 0;
  for (const { token, from: node, to } of edges.sort((a, b) => positions[a.from] - positions[b.from])) {
    token.positionIncrement = positions[node] - last;
    last = positions[node];
    token.positionLength = Math.max(1, positions[to] - last);
    token.startOffset = start = Math.max(start, starts[last]);
    token.endOffset = Math.max(start, ends[positions[to]] ?? 0);
    yield token;
  }
}

export const flattenGraph: StreamFilter = /* @__PURE__ */ rewriting(flatten);
