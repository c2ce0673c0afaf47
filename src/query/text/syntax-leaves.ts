import type { Field } from '../../schema/field.js';
import type { Options } from '../../support/options.js';
import { BoolQuery } from '../bool.js';
import type { QueryContext } from '../context.js';
import { analyzerFor, pieceQuery, readMatchSettings, toSlots } from '../match.js';
import {
  prefixQuery,
  readFuzzy,
  readPatternSettings,
  type FuzzyBuilder,
  type PatternSettings,
} from '../patterns/term-patterns.js';
import type { Query } from '../query.js';
import { acrossFields, resolveFields, type FieldBoosts } from './fields.js';
import { multiMatchQuery, readType, type MultiMatchSettings } from './multi-match.js';

/** The options that `query_string` and `simple_query_string` share. */
export const SYNTAX_OPTIONS: readonly string[] = [
  'query',
  'fields',
  'default_operator',
  'analyzer',
  'analyze_wildcard',
  'lenient',
  'minimum_should_match',
  'quote_field_suffix',
  'auto_generate_synonyms_phrase_query',
  'fuzzy_prefix_length',
  'fuzzy_max_expansions',
  'fuzzy_transpositions',
  'boost',
  '_name',
];

/** Makes the queries for the words, phrases and prefixes of a query string. Undefined means that analysis left no term. */
export class SyntaxLeaves {
  readonly fields: FieldBoosts;
  readonly settings: MultiMatchSettings;
  readonly patternSettings: PatternSettings;
  private readonly fuzzyQuery: FuzzyBuilder;
  private readonly suffix: string;
  readonly analyzeWildcard: boolean;

  constructor(
    private readonly context: QueryContext,
    options: Options,
    patterns: ReadonlyMap<string, number>,
    type: MultiMatchSettings['type'],
  ) {
    this.fields = resolveFields(context, patterns);
    this.settings = {
      ...readMatchSettings(context, options, false),
      ...readType(options, type),
      word: undefined,
      and: options.choice('default_operator', ['or', 'and'], 'or') === 'and',
      lenient: options.boolean('lenient', patterns.has('*')),
    };
    this.patternSettings = readPatternSettings(options);
    this.fuzzyQuery = readFuzzy(context, options, [
      'fuzzy_prefix_length',
      'fuzzy_max_expansions',
      'fuzzy_transpositions',
      'fuzzy_rewrite',
    ]);
    this.suffix = options.string('quote_field_suffix', '');
    this.analyzeWildcard = options.boolean('analyze_wildcard', false);
  }

  /**
   * Folds case and accents as the analyzer does, and stems nothing. A keyword goes through its own normalizer, and
   * before that through the request's `analyzer` if `always`.
   */
  normalize(field: Field, text: string, always = true): string {
    if (always || field.analyzer) text = analyzerFor(field, this.settings)?.normalize(text) ?? text;
    return field.analyzer ? text : (field.searchAnalyzer?.normalize(text) ?? text);
  }

  across(fields: FieldBoosts, build: (field: Field) => Query | undefined): Query | undefined {
    return acrossFields(this.context, fields, this.settings, this.settings.tie, build);
  }

  words(fields: FieldBoosts, text: string, changes?: Partial<MultiMatchSettings>): Query | undefined {
    return multiMatchQuery(this.context, fields, text, { ...this.settings, ...changes });
  }

  phrase(fields: FieldBoosts, text: string, changes: Partial<MultiMatchSettings>): Query | undefined {
    const { context, suffix } = this;
    const quoted = Array.from(
      fields,
      ([{ name }, boost]) => [context.schema.field(name + suffix) ? name + suffix : name, boost] as const,
    );
    return this.words(resolveFields(context, quoted), text, { type: 'phrase', tie: 0, ...changes });
  }

  fuzzy(fields: FieldBoosts, text: string, edits: number): Query | undefined {
    return this.across(fields, (field) => this.fuzzyQuery(field, this.normalize(field, text), edits));
  }

  prefix(fields: FieldBoosts, text: string, always: boolean): Query | undefined {
    const { context, settings } = this;
    return this.across(fields, (field) => {
      const starting = (prefix: string): Query => prefixQuery(context, field, prefix, this.patternSettings);
      const analyzer = this.analyzeWildcard && (always || field.analyzer) && analyzerFor(field, settings);
      if (!analyzer) return starting(this.normalize(field, text, always));
      const slots = toSlots(analyzer.tokens(text));
      context.countClauses(slots.length, settings.path);
      const should = slots.pop()?.terms.map(starting);
      if (!should || (!slots.length && should.length < 2)) return should?.[0];
      const words = [...slots.map((slot) => pieceQuery(context, field, [slot], settings)), new BoolQuery({ should })];
      return new BoolQuery(settings.and ? { must: words } : { should: words });
    });
  }
}
