import { toText } from '../../schema/string-types.js';
import { fail, show } from '../../support/errors.js';
import { Options, toNumber } from '../../support/options.js';
import { BoolQuery, withMinimumShouldMatch } from '../bool.js';
import { matchAll, matchNone } from '../constant.js';
import type { QueryParser } from '../context.js';
import { existsQuery } from '../exists.js';
import { readFuzziness } from '../patterns/edit-distance.js';
import { normalizeWildcard, regexpQuery, wildcardQuery } from '../patterns/term-patterns.js';
import { boosted, BoostQuery, type Query } from '../query.js';
import { rangeQuery, type Bounds } from '../range.js';
import { TermQuery } from '../term-query.js';
import { readFieldPatterns, resolveFields } from './fields.js';
import {
  parseLuceneSyntax,
  type SyntaxGroup,
  type SyntaxNode,
  type SyntaxRange,
  type SyntaxText,
} from './lucene-syntax.js';
import { SYNTAX_OPTIONS, SyntaxLeaves } from './syntax-leaves.js';

type Occur = 'must' | 'should' | 'mustNot';

/**
 * Joins a group's clauses as Lucene does. `AND` and `OR` have no precedence: each marks its two neighbours as required
 * or optional. `compile` gives undefined for a clause that has no term.
 */
function joinClauses(
  { clauses }: SyntaxGroup,
  and: boolean,
  compile: (node: SyntaxNode) => Query | undefined,
): Query | undefined {
  const usual = and ? 'must' : 'should';
  const parts: [Occur, Query][] = [];
  let first: Query | undefined;
  for (const [i, { joiner, sign, node }] of clauses.entries()) {
    const before = parts.at(-1);
    const joined = joiner ? (joiner === 'AND' ? 'must' : 'should') : usual;
    if (before && before[0] !== 'mustNot' && joiner && (and || joiner === 'AND')) before[0] = joined;
    const query = compile(node);
    if (!query) continue;
    if (!i && !sign) first = query;
    if (node.kind === 'words' && query instanceof BoolQuery) {
      const plain = query.children.every((child) => child instanceof TermQuery);
      for (const child of query.children) parts.push([plain ? (query.must.length ? 'must' : 'should') : usual, child]);
    } else parts.push([sign === '-' ? 'mustNot' : sign && !and ? 'must' : joined, query]);
  }
  if (!parts.length || (first && parts.length === 1)) return first;
  const [must, should, mustNot] = (['must', 'should', 'mustNot'] as const).map((wanted) =>
    parts.flatMap(([occur, query]) => (occur === wanted ? query : [])),
  );
  return new BoolQuery({ must, should, mustNot, filter: mustNot.length < parts.length ? [] : [matchAll()] });
}

export const parseQueryString: QueryParser = (body, context, path) => {
  const options = new Options(body, path, [
    ...SYNTAX_OPTIONS,
    'default_field',
    'type',
    'tie_breaker',
    'quote_analyzer',
    'phrase_slop',
    'fuzziness',
    'fuzzy_rewrite',
    'rewrite',
    'max_determinized_states',
    'allow_leading_wildcard',
    'enable_position_increments',
    'escape',
    'time_zone',
  ]);
  const at = options.at('query');
  const named = options.has('default_field') ? options.string('default_field') : undefined;
  if (named !== undefined && options.list('fields').length) {
    fail('invalid_option', 'Give only one of fields and default_field.', options.at('fields'));
  }
  const patterns = named === undefined ? readFieldPatterns(context, options) : new Map([[named, 1]]);
  const defaultField = named ?? (patterns.has('*') && !options.list('fields').length ? '*' : undefined);
  const leaves = new SyntaxLeaves(context, options, patterns, 'best_fields');
  const { settings, patternSettings } = leaves;
  const slop = options.integer('phrase_slop', 0);
  const leadingWildcards = options.boolean('allow_leading_wildcard', true);
  const timeZone = options.string('time_zone', '') || undefined;
  const gapless = !options.boolean('enable_position_increments', true);
  const quoted = {
    gapless,
    tie: settings.tie,
    analyzer: options.has('quote_analyzer')
      ? context.schema.catalog.analyzer(options.string('quote_analyzer'), options.at('quote_analyzer'))
      : settings.analyzer,
  };

  function leaf(node: SyntaxText | SyntaxRange): Query | undefined {
    const name = node.field ?? defaultField;
    const fields = name === undefined ? leaves.fields : resolveFields(context, [[name, 1]]);
    const between = (bounds: Bounds): Query | undefined =>
      leaves.across(fields, (field) => {
        const [from, to] = [bounds.from, bounds.to].map((end) =>
          end === undefined || end === '*' ? undefined : leaves.normalize(field, `${end}`),
        );
        return rangeQuery(context, field, { ...bounds, from, to, timeZone }, at);
      });
    if (node.kind === 'range') return between(node);
    const { kind, text, tilde } = node;
    if (kind === 'prefix') return leaves.prefix(fields, text, false);
    if (kind === 'regexp') {
      return leaves.across(fields, (field) =>
        regexpQuery(context, field, leaves.normalize(field, text), patternSettings),
      );
    }
    if (kind === 'wildcard') {
      if (text === '*' && name !== undefined) return name === '*' ? matchAll() : existsQuery(context, name);
      if (text === '*') return leaves.across(fields, (field) => existsQuery(context, field.name));
      if (!leadingWildcards && /^[*?]/.test(text)) {
        fail('syntax_error', `${show(text)} starts with a wildcard, which allow_leading_wildcard forbids.`, at);
      }
      return leaves.across(fields, (field) =>
        wildcardQuery(
          context,
          field,
          normalizeWildcard(text, (part) => leaves.normalize(field, part, leaves.analyzeWildcard)),
          patternSettings,
        ),
      );
    }
    if (kind === 'word' && tilde !== undefined) {
      return leaves.fuzzy(fields, text, readFuzziness(tilde || options.get('fuzziness', 'AUTO'), at)(text));
    }
    if (name === '_exists_') return existsQuery(context, text);
    if (kind === 'phrase') {
      const own = toNumber(tilde);
      return leaves.phrase(fields, text, { ...quoted, slop: own >= 0 ? Math.min(Math.floor(own), 2 ** 30) : slop });
    }
    if (name !== undefined) {
      const [, sign, equals, end] = /^([<>])(=?)(.+)/s.exec(text) ?? [];
      if (sign)
        return between({
          [sign === '>' ? 'from' : 'to']: end,
          includeFrom: sign === '<' || !!equals,
          includeTo: sign === '>' || !!equals,
        });
      if (timeZone && context.schema.field(name)?.type === 'date')
        return between({ from: text, to: text, includeFrom: true, includeTo: true });
    }
    return leaves.words(fields, text, { gapless, slop });
  }

  function compile(node: SyntaxNode): Query | undefined {
    context.countClauses(1, at);
    const query = node.kind === 'group' ? joinClauses(node, !!settings.and, compile) : leaf(node);
    // Even a boost of 1 is kept, as it hides a group's clauses from those around it.
    return query && node.boost !== undefined ? new BoostQuery(query, Math.fround(node.boost)) : query;
  }

  const withMinimum = (query: Query): Query =>
    query instanceof BoostQuery
      ? boosted(withMinimum(query.children[0]), query.boost)
      : withMinimumShouldMatch(query, options);

  let text = toText('query', options.get('query'), at);
  if (options.boolean('escape', false)) text = text.replace(/[-\\+!():^[\]"{}~*?|&/]/g, '\\$&');
  const query = text.trim() ? compile(parseLuceneSyntax(text, context.limits, at)) : undefined;
  return context.finish(withMinimum(query ?? matchNone('Matching no documents because no terms present')), options);
};
