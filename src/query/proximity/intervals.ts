import type { Analyzer, PlacedToken } from '../../analysis/analyzer.js';
import type { Field } from '../../schema/field.js';
import { toText } from '../../schema/string-types.js';
import { fail, type Path } from '../../support/errors.js';
import { reason } from '../../support/explanation.js';
import { checkLimit } from '../../support/limits.js';
import { Options, readObject, readOnlyEntry } from '../../support/options.js';
import { unmapped } from '../constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from '../context.js';
import { toSlots } from '../match.js';
import { liveTerms, prefixAutomaton, type Automaton } from '../patterns/automaton.js';
import { editAutomaton, readFuzziness } from '../patterns/edit-distance.js';
import { Languages, wildcardAutomaton } from '../patterns/languages.js';
import { readRegexpFlags, regexpAutomaton } from '../patterns/regexp.js';
import { normalizeWildcard } from '../patterns/term-patterns.js';
import { requirePositions } from '../phrase-query.js';
import type { Query } from '../query.js';
import { liveEdges, paths, sections } from '../text/graph-query.js';
import {
  after,
  allOf,
  anyOf,
  filtered,
  FILTERS,
  MODES,
  words,
  wrapped,
  type Intervals,
  type SizeCheck,
} from './interval-sources.js';
import { matchedTokens, proximityWeight } from './proximity-query.js';
import { lengthOf } from './span-lists.js';

/** Each rule's options. */
const RULES: Readonly<Record<string, readonly string[]>> = {
  match: ['query', 'analyzer', 'use_field', 'mode', 'ordered', 'max_gaps', 'filter'],
  all_of: ['intervals', 'mode', 'ordered', 'max_gaps', 'filter'],
  any_of: ['intervals', 'filter'],
  prefix: ['prefix', 'analyzer', 'use_field'],
  wildcard: ['pattern', 'analyzer', 'use_field', 'max_expansions'],
  regexp: ['pattern', 'use_field', 'max_expansions', 'flags', 'case_insensitive'],
  fuzzy: ['term', 'analyzer', 'use_field', 'fuzziness', 'prefix_length', 'transpositions'],
};

/** Reads an object whose one key is among those of `table`. */
function readChoice(value: unknown, path: Path, table: object): [name: string, body: unknown, path: Path] {
  const [name, body] = readOnlyEntry(new Options(value, path, Object.keys(table)).values, path, 'rule');
  return [name, body, [...path, name]];
}

/** One source for each position of some tokens, the first widened to `from`. */
function positionsOf(field: Field, tokens: readonly PlacedToken[], from = 0): Intervals[] {
  return toSlots(tokens).map(({ terms, offset }, i, slots) =>
    after(offset - (i ? slots[i - 1].offset + 1 : from), anyOf(terms.map((term) => words(field, [term], term)))),
  );
}

/** The parts of an analyzed text. The ways to say a synonym of several words are phrases, and make one part. */
function partsOf(
  context: QueryContext,
  field: Field,
  tokens: readonly PlacedToken[],
  check: SizeCheck,
  path: Path,
): Intervals[] {
  if (tokens.length === 1) return positionsOf(field, tokens, tokens[0].position);
  if (tokens.every((token) => token.positionLength === 1)) return positionsOf(field, tokens);
  return sections(liveEdges(tokens)).map((section) =>
    anyOf(paths(context, section, { path }).map((way) => allOf(check, positionsOf(field, way), 'ordered', 0))),
  );
}

function readPattern(context: QueryContext, rule: string, options: Options, analyzer: Analyzer): Automaton {
  const { path } = options;
  const text = options.string(RULES[rule][0]);
  const normalize = (part: string): string => analyzer.normalize(part);
  const languages = new Languages(context, path, options.boolean('case_insensitive', false));
  if (rule === 'prefix') return prefixAutomaton(normalize(text));
  if (rule === 'wildcard') return wildcardAutomaton(normalizeWildcard(text, normalize), languages);
  if (rule === 'regexp')
    return regexpAutomaton(text, languages, path, readRegexpFlags(options.string('flags', ''), path));
  const edits = readFuzziness(options.get('fuzziness', 'AUTO'), options.at('fuzziness'))(text);
  return editAutomaton(
    normalize(text),
    edits,
    options.integer('prefix_length', 0),
    options.boolean('transpositions', true),
  );
}

function readRule(context: QueryContext, main: Field, value: unknown, outer: Path, depth: number): Intervals {
  const { limits } = context;
  const [rule, body, path] = readChoice(value, outer, RULES);
  const options = new Options(body, path, RULES[rule]);
  const check = (size: number): void => checkLimit(limits, 'clauseCount', size, path);
  const readInner = (inner: unknown, at: Path): Intervals => readRule(context, main, inner, at, depth + 1);
  checkLimit(limits, 'queryDepth', depth, path);
  context.countClauses(1, path);
  const other = options.string('use_field', main.name);
  const field =
    context.field(other, path) ?? fail('unknown_name', `No field is named "${other}".`, options.at('use_field'));
  requirePositions(field, path);
  const analyzer = options.has('analyzer')
    ? context.schema.catalog.analyzer(options.string('analyzer'), options.at('analyzer'))
    : field.searchAnalyzer!;
  const mode = options.choice('mode', MODES, options.boolean('ordered', false) ? 'ordered' : 'unordered');
  const maxGaps = options.integer('max_gaps', -1, -1);
  let source: Intervals;
  if (rule === 'match') {
    const tokens = analyzer.tokens(toText(other, options.get('query'), path));
    context.countClauses(tokens.length, path);
    source = allOf(check, partsOf(context, field, tokens, check, path), mode, maxGaps);
  } else if (rule.endsWith('_of')) {
    const sources = options.list('intervals').map((inner, i) => readInner(inner, [...options.at('intervals'), i]));
    if (!sources.length) fail('invalid_option', 'Give at least one rule.', options.at('intervals'));
    source = rule === 'any_of' ? anyOf(sources) : allOf(check, sources, mode, maxGaps);
  } else {
    const found = liveTerms(context, other, readPattern(context, rule, options, analyzer), limits.termExpansions + 1);
    checkLimit(limits, 'termExpansions', found.length, path);
    if (found.length > options.integer('max_expansions', Infinity, 1)) {
      fail('limit_exceeded', `${found.length} terms fit the pattern. Narrow it, or raise max_expansions.`, path);
    }
    source = words(
      field,
      found.map(({ term }) => term),
      `MultiTerm(${options.string(RULES[rule][0])})`,
    );
  }
  // Lucene's wrapper keeps the rule's own gaps from counting towards an outer `max_gaps`.
  if (options.has('use_field')) source = wrapped(`FIELD/${other}`, source);
  if (options.has('filter')) {
    const [kind, filter, at] = readChoice(options.get('filter'), options.at('filter'), FILTERS);
    source = filtered(check, kind, [source, readInner(filter, at)]);
  }
  check(source.size);
  return source;
}

/** Scores by how many intervals there are and how tight, towards the boost. Rarity and length play no part. */
function intervalQuery(field: Field, source: Intervals): Query {
  const text = `${field.name}:${source.text}`;
  return {
    field,
    pick: (tokensOf) => matchedTokens(source, field, tokensOf),
    toString: () => text,
    weight(context, boost, scoring) {
      const weight = scoring ? boost : 0;
      const score = (freq: number): number =>
        Math.fround(weight * Math.fround(1 - Math.fround(1 / Math.fround(1 + freq))));
      return proximityWeight(context, source, {
        maxScore: weight,
        none: 'no matching intervals',
        distance: (span) => Math.max(1, lengthOf(span) - source.extent + 1),
        score,
        explain: (freq) =>
          reason(score(freq), 'Saturation function on interval frequency, computed as w * S / (S + k) from:', [
            reason(weight, 'w, weight of this function'),
            reason(1, 'k, pivot feature value that would give a score contribution equal to w/2'),
            reason(freq, `S, the sloppy frequency of the interval query ${text}`),
          ]),
      });
    },
  };
}

export const parseIntervals: QueryParser = (body, context, path) => {
  const [name, value] = readOnlyEntry(body, path, 'field');
  const at = [...path, name];
  const { boost, _name, ...rule } = readObject(value, at);
  const field = context.field(name, at);
  const query = field ? intervalQuery(field, readRule(context, field, rule, at, 1)) : unmapped(name);
  return context.finish(query, new Options({ boost, _name }, at, COMMON_OPTIONS));
};
