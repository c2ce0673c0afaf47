import { freshToken, rewriting, type Configured } from '../streams.js';
import type { Token } from '../token.js';
import { longestMatch, readSynonyms, type SynonymNode } from './synonym-rules.js';

/**
 * Gives each alternative its own path between the match's two ends. Positions are the nodes of a graph:
 *
 *     0 --new-- 1 --york-- 2
 *     0 --------ny-------- 2
 */
export function* synonymPaths(root: SynonymNode, tokens: Token[]): Generator<Token> {
  // From the node that the last token left to the one that the next match starts at.
  let step = 1;
  for (let at = 0; at < tokens.length;) {
    const [rule, matched = []] = longestMatch(root, tokens, at);
    if (!rule) {
      step = tokens[at].positionLength;
      yield tokens[at++];
      continue;
    }
    at += matched.length;
    const paths = Array.from(rule.outputs.values(), (words) =>
      words.map((word) => freshToken(word, matched[0].startOffset, matched.at(-1)!.endOffset, 'SYNONYM')),
    );
    // The original words come last, or their offsets would go backwards.
    if (rule.keepsOriginal) paths.push(matched);
    const end = paths.reduce((nodes, path) => nodes + path.length - 1, 1);
    const edges: [from: number, token: Token][] = [];
    let inner = 0;
    for (const path of paths) {
      for (const [i, token] of path.entries()) {
        const from = i && inner;
        token.positionLength = (i < path.length - 1 ? ++inner : end) - from;
        edges.push([from, token]);
      }
    }
    let node = -step;
    for (const [from, token] of edges.sort((a, b) => a[0] - b[0])) {
      token.positionIncrement = from - node;
      node = from;
      yield token;
    }
    step = end - node;
  }
}

/** Stacks the nth word of each alternative on the nth token from the match's start, even past the match's end. */
export function* stackedSynonyms(root: SynonymNode, tokens: Token[]): Generator<Token> {
  const waiting: [term: string, endOffset?: number, positionLength?: number][][] = [];
  let matchEnd = 0;
  let keepsOriginal: boolean | undefined;
  for (let at = 0; at < tokens.length || waiting.length; at++) {
    const [rule, matched = []] = at < matchEnd ? [] : longestMatch(root, tokens, at);
    if (rule) {
      matchEnd = at + matched.length;
      keepsOriginal = rule.keepsOriginal;
      for (const words of rule.outputs.values()) {
        if (words.length > 1) words.forEach((word, i) => (waiting[i] ??= []).push([word]));
        else (waiting[0] ??= []).push([words[0], matched.at(-1)!.endOffset, keepsOriginal ? matched.length : 1]);
      }
    }
    const token = tokens[at] ?? tokens.at(-1);
    let step = 1;
    if (at < tokens.length && (at >= matchEnd || keepsOriginal)) {
      yield token;
      step = 0;
    }
    for (const [term, endOffset = token.endOffset, positionLength = 1] of waiting.shift() ?? []) {
      yield { ...freshToken(term, token.startOffset, endOffset, 'SYNONYM', step), positionLength };
      step = 0;
    }
  }
}

export function synonymsBy(arrange: typeof synonymPaths, stacks = false): Configured {
  return {
    options: ['synonyms', 'expand', 'lenient', 'format', 'synonym_analyzer'],
    create(options, context) {
      const root = readSynonyms(options, context);
      const filter = rewriting((tokens) => arrange(root, tokens));
      // As in OpenSearch, the rules of a later synonym filter pass through a graph filter, but not through a plain one.
      return stacks ? { ...filter, inRules: String } : filter;
    },
  };
}
