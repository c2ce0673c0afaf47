import { fail, show } from '../../support/errors.js';
import type { Options } from '../../support/options.js';
import type { AnalysisContext } from '../catalog.js';
import { Pipeline } from '../pipeline.js';
import type { Token } from '../token.js';

/** A node in the trie of the phrases that rules start from. It ends a phrase if it has outputs. */
export interface SynonymNode {
  readonly children: Map<string, SynonymNode>;
  /** The words of each phrase that this one stands for, keyed so that each comes once. */
  readonly outputs: Map<string, string[]>;
  keepsOriginal?: boolean;
}

const newNode = (): SynonymNode => ({ children: new Map(), outputs: new Map() });

/** Splits at each `separator` that no backslash quotes, and leaves out empty pieces. */
function split(text: string, separator: string): string[] {
  return text
    .replace(RegExp(`(\\\\.)|${separator}`, 'gs'), (_, quoted) => quoted ?? '\0')
    .split('\0')
    .filter(Boolean);
}

/** WordNet's lines such as `s(100000001,1,'abstain',v,1,0).`, as one rule per set. */
function fromWordNet(lines: readonly string[]): string[] {
  const sets = new Map<string, string>();
  for (const line of lines) {
    const [, id = line, word = '=>'] = /^s\((\d+),\d+,'(.*)'/.exec(line) ?? [];
    sets.set(id, `${sets.get(id) ?? ''},${word.replace(/''/g, "'").replace(/[\\,]/g, '\\$&')}`);
  }
  return [...sets.values()];
}

/** Reads the rules. Each phrase goes through the stages before the filter, so that it meets text in the same form. */
export function readSynonyms(options: Options, { catalog, preceding }: AnalysisContext): SynonymNode {
  options.get('synonyms');
  const expand = options.boolean('expand', true);
  const lenient = options.boolean('lenient', false);
  const isWordNet = options.choice('format', ['solr', 'wordnet'], 'solr') === 'wordnet';
  const lines = options
    .strings('synonyms')
    .flatMap((text) => text.split(/\r?\n/))
    .filter((line) => !/^(#|\s*$)/.test(line));
  const root = newNode();
  // A definition is also checked alone, outside any analyzer. Its rules are read where it is used.
  if (!preceding) return root;
  const analyzer = options.has('synonym_analyzer')
    ? catalog.analyzer(options.string('synonym_analyzer'), options.at('synonym_analyzer'))
    : new Pipeline({
        ...preceding,
        filters: preceding.filters?.map((filter) => ('stream' in filter && filter.inRules) || filter),
      });
  for (const rule of isWordNet ? fromWordNet(lines) : lines) {
    const refuse = (reason: string): never =>
      fail('syntax_error', `In the synonym rule ${show(rule)}, ${reason}.`, options.at('synonyms'));
    const sides = split(rule, '=>').map((side) =>
      split(side, ',').map((phrase) => {
        const tokens = analyzer.tokens(phrase.replace(/\\(.)/gs, '$1').trim());
        if (tokens.length && tokens.every((token) => token.positionIncrement === 1 && token.term)) {
          return tokens.map((token) => token.term);
        }
        if (!lenient)
          refuse(`analysis removes or stacks words of ${show(phrase)}. Reorder the filters, or set lenient`);
        return [];
      }),
    );
    if (sides.length > 2 || !sides.length) refuse('expected "a, b" or "a, b => c"');
    const [inputs, outputs = expand ? inputs : inputs.slice(0, 1)] = sides;
    const mutual = outputs === inputs;
    for (const input of inputs) {
      let node = root;
      for (const word of input) node = node.children.get(word) ?? node.children.set(word, newNode()).get(word)!;
      for (const output of outputs) {
        if (!output.length || (mutual && output === input)) continue;
        node.outputs.set(output.join('\0'), output);
        node.keepsOriginal ||= mutual;
      }
    }
  }
  return root;
}

/** The node of the longest rule that fits the tokens from `start` on, and the tokens that it covers. */
export function longestMatch(root: SynonymNode, tokens: readonly Token[], start: number): [SynonymNode, Token[]] | [] {
  let match: [SynonymNode, Token[]] | [] = [];
  let node: SynonymNode | undefined = root;
  for (let at = start; at < tokens.length && (node = node.children.get(tokens[at].term));) {
    at++;
    if (node.outputs.size) match = [node, tokens.slice(start, at)];
  }
  return match;
}
