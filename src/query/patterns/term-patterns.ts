import type { Field } from '../../schema/field.js';
import { toText } from '../../schema/string-types.js';
import type { Path } from '../../support/errors.js';
import type { Options } from '../../support/options.js';
import { unmapped } from '../constant.js';
import { readFieldQuery, type QueryContext, type QueryParser } from '../context.js';
import type { FuzzyWordHook } from '../match.js';
import type { Query } from '../query.js';
import type { CaseInsensitiveTermHook } from '../term.js';
import { prefixAutomaton } from './automaton.js';
import { editAutomaton, readFuzziness } from './edit-distance.js';
import { Languages, wildcardAutomaton } from './languages.js';
import { CONSTANT, PatternQuery, readRewrite, requireStrings, type Rewrite } from './pattern-query.js';
import { readRegexpFlags, regexpAutomaton } from './regexp.js';

export interface PatternSettings {
  readonly path: Path;
  /** Constant by default. */
  readonly rewrite?: Rewrite;
  readonly anyCase?: boolean;
  /** It can lower `limits.automatonStates`, and never raise it. */
  readonly maxStates?: number;
  /** From `readRegexpFlags`. */
  readonly operators?: string;
}

/** Makes a query from text that is already normalized. */
export type PatternBuilder = (context: QueryContext, field: Field, text: string, settings: PatternSettings) => Query;

function languagesFor(context: QueryContext, { path, anyCase, maxStates }: PatternSettings): Languages {
  return new Languages(context, path, anyCase, maxStates);
}

const escapeWildcards = (text: string): string => text.replace(/[*?\\]/g, '\\$&');

export const prefixQuery: PatternBuilder = (context, field, prefix, settings) => {
  const automaton = settings.anyCase
    ? wildcardAutomaton(`${escapeWildcards(prefix)}*`, languagesFor(context, settings))
    : prefixAutomaton(prefix);
  return new PatternQuery(
    context,
    { field, automaton, text: `${prefix}*` },
    settings.rewrite ?? CONSTANT,
    settings.path,
  );
};

export const wildcardQuery: PatternBuilder = (context, field, text, settings) => {
  const automaton = wildcardAutomaton(text, languagesFor(context, settings));
  return new PatternQuery(context, { field, automaton, text }, settings.rewrite ?? CONSTANT, settings.path);
};

export const regexpQuery: PatternBuilder = (context, field, text, settings) => {
  const automaton = regexpAutomaton(text, languagesFor(context, settings), settings.path, settings.operators);
  return new PatternQuery(
    context,
    { field, automaton, text: `/${text}/` },
    settings.rewrite ?? CONSTANT,
    settings.path,
  );
};

/** Normalizes the literal parts of a wildcard pattern. */
export function normalizeWildcard(pattern: string, normalize: (text: string) => string): string {
  return pattern.replace(/(\\.)|[^*?\\]+/gs, (part, escaped?: string) => escaped ?? normalize(part));
}

/** Makes fuzzy queries. `edits` overrides what `fuzziness` allows. */
export type FuzzyBuilder = (field: Field, word: string, edits?: number) => Query;

/** Reads `fuzziness` and its companions, which each query spells in its own way. */
export function readFuzzy(
  context: QueryContext,
  options: Options,
  [prefixKey, sizeKey, swapKey, rewriteKey]: readonly string[],
): FuzzyBuilder {
  const editsFor = readFuzziness(options.get('fuzziness', 'AUTO'), options.at('fuzziness'));
  const prefixLength = options.integer(prefixKey, 0);
  const transpositions = options.boolean(swapKey, true);
  const rewrite = readRewrite(options, rewriteKey, { scoring: 'blended', size: options.integer(sizeKey, 50, 1) });
  return (field, word, edits = editsFor(word)) => {
    const automaton = editAutomaton(word, edits, prefixLength, transpositions);
    return new PatternQuery(context, { field, automaton, word, text: `${word}~${edits}` }, rewrite, options.path);
  };
}

export const fuzzyWord: FuzzyWordHook = (context, options) =>
  readFuzzy(context, options, ['prefix_length', 'max_expansions', 'fuzzy_transpositions', 'fuzzy_rewrite']);

export const caseInsensitiveTerm: CaseInsensitiveTermHook = (context, field, term, path) =>
  wildcardQuery(context, field, escapeWildcards(term), { path, anyCase: true });

/** `read` checks the options, and returns what makes the query from a field and its way to normalize a value. */
function parsePattern(
  own: readonly string[],
  read: (context: QueryContext, options: Options) => (field: Field, toTerm: (value: unknown) => string) => Query,
): QueryParser {
  return (body, context, path) => {
    const [name, options] = readFieldQuery(body, path, 'value', ['value', 'rewrite', 'boost', '_name', ...own]);
    const build = read(context, options);
    const field = context.field(name, options.path);
    if (field) requireStrings(field, options.path);
    return context.finish(
      field ? build(field, (value) => field.toTerm!(value, options.path)) : unmapped(name),
      options,
    );
  };
}

export function readPatternSettings(options: Options): PatternSettings {
  return {
    path: options.path,
    rewrite: readRewrite(options, 'rewrite'),
    anyCase: options.boolean('case_insensitive', false),
    maxStates: options.integer('max_determinized_states', Infinity, 1),
  };
}

export function patternParsers(): Record<string, QueryParser> {
  const fuzzyKeys = ['prefix_length', 'max_expansions', 'transpositions', 'rewrite'];
  const plain = (build: PatternBuilder, ...own: string[]): QueryParser =>
    parsePattern(['case_insensitive', ...own], (context, options) => {
      const value = options.get('value');
      const operators = readRegexpFlags(options.string('flags', ''), options.at('flags'));
      const settings = { ...readPatternSettings(options), operators };
      return (field, toTerm) => build(context, field, toTerm(value), settings);
    });
  return {
    prefix: plain(prefixQuery),
    regexp: plain(regexpQuery, 'flags', 'max_determinized_states'),
    wildcard: parsePattern(['case_insensitive', 'wildcard'], (context, options) => {
      const [value, settings] = [options.get('value', options.values.wildcard), readPatternSettings(options)];
      return (field, toTerm) =>
        wildcardQuery(context, field, normalizeWildcard(toText(field.name, value, options.path), toTerm), settings);
    }),
    fuzzy: parsePattern(['fuzziness', ...fuzzyKeys], (context, options) => {
      const [value, fuzzy] = [options.get('value'), readFuzzy(context, options, fuzzyKeys)];
      return (field, toTerm) => fuzzy(field, toTerm(value));
    }),
  };
}
