import type { PlacedToken } from '../../analysis/analyzer.js';
import { constantScore, matchNone } from '../../query/constant.js';
import { DisMaxQuery } from '../../query/dis-max.js';
import { existsQuery } from '../../query/exists.js';
import { toSlots } from '../../query/match.js';
import {
  normalizeWildcard,
  prefixQuery,
  readFuzzy,
  regexpQuery,
  wildcardQuery,
} from '../../query/patterns/term-patterns.js';
import type { Slot } from '../../query/phrase-query.js';
import type { Query } from '../../query/query.js';
import { rangeQuery } from '../../query/range.js';
import { stackedQuery } from '../../query/stacked-query.js';
import { TermQuery } from '../../query/term-query.js';
import { valueQuery } from '../../query/term.js';
import { valuesQuery } from '../../query/terms.js';
import { sections } from '../../query/text/graph-query.js';
import { fail, type Path } from '../../support/errors.js';
import { Options } from '../../support/options.js';
import { dateText } from '../dates.js';
import type { SolrRequest } from '../request.js';
import type { SolrField } from '../schema/fields.js';
import { readKey } from '../schema/values.js';
import { joined } from './clauses.js';
import { boxQuery } from './geo.js';

/** How analyzed text becomes a query. */
export interface TextSettings {
  readonly phrase?: boolean;
  readonly slop?: number;
  /** Every word is required. */
  readonly and?: boolean;
  /** Stop words stay, where the index has them. */
  readonly stopWords?: boolean;
}

export interface Range {
  /** An absent end is open. */
  readonly from: string | undefined;
  readonly to: string | undefined;
  readonly includeFrom: boolean;
  readonly includeTo: boolean;
}

/** Builds the queries on one field, by Solr's rules for its type. */
export class FieldQueries {
  constructor(
    private readonly request: SolrRequest,
    private readonly target: SolrField,
    private readonly path: Path,
  ) {}

  /** The value as the engine's field type reads it. */
  private value(text: string): unknown {
    const { kind, name } = this.target;
    if (kind === 'location') fail('unsupported', `Search the field "${name}" with {!geofilt} or a range.`, this.path);
    const key = readKey(this.target, text, this.request.clock, this.path);
    if (kind !== 'date') return kind === 'boolean' ? !!key : key;
    // A Date meets the field whatever its format is.
    return Object.assign(new Date(key), { toString: () => dateText(key as number) });
  }

  /** One exact value, or one term of a text field. */
  term(text: string): Query {
    this.request.count(1, this.path);
    const value = this.value(text);
    const { field, kind } = this.target;
    if (kind !== 'text' && field.analyzer) return matchNone(`${field.name} is not indexed`);
    return valueQuery(this.request.context, field, value, this.path);
  }

  terms(texts: readonly string[]): Query {
    const values = texts.map((text) => this.value(text));
    if (this.target.field.analyzer) values.splice(0, values.length, ...texts);
    return valuesQuery(this.request.context, this.target.field, values, this.path);
  }

  /** Undefined if analysis leaves no term. */
  text(text: string, settings: TextSettings): Query | undefined {
    const { kind, field, stopWordAnalyzer, enableGraphQueries = true } = this.target;
    if (kind !== 'text') return this.term(text);
    const analyzer =
      settings.stopWords && stopWordAnalyzer
        ? this.request.context.schema.catalog.analyzer(stopWordAnalyzer, this.path)
        : field.searchAnalyzer!;
    const tokens = analyzer.tokens(text);
    if (!tokens.length) return undefined;
    this.request.count(tokens.length, this.path);
    if (!enableGraphQueries || tokens.length < 2 || tokens.every((token) => token.positionLength < 2)) {
      return this.slots(toSlots(tokens), settings);
    }
    if (settings.phrase) return joined('', this.paths(tokens, { phrase: true }));
    const parts = sections(
      tokens.map((token) => ({ ...token, from: token.position, to: token.position + token.positionLength })),
    ).map((section) => {
      const slots = toSlots(section);
      if (slots.length === 1) return this.slot(slots[0]);
      const paths = this.paths(section, { and: true, phrase: this.target.autoGeneratePhraseQueries });
      if (this.target.synonymQueryStyle === 'pick_best') return new DisMaxQuery(paths, 0);
      return paths.length > 1 ? joined('', paths) : paths[0];
    });
    return joined(settings.and ? '+' : '', parts);
  }

  /** A query for each way through a token graph. */
  private paths(tokens: readonly PlacedToken[], settings: TextSettings): Query[] {
    const queries: Query[] = [];
    const open: [from: number, slots: Slot[]][] = [[tokens[0].position, []]];
    for (let step; (step = open.pop());) {
      const [from, slots] = step;
      // Removed words leave nodes that no token starts from.
      const start = tokens.find((token) => token.position >= from)?.position;
      if (start === undefined) {
        this.request.count(slots.length, this.path);
        queries.push(this.slots(slots, settings));
        continue;
      }
      const offset = (slots.at(-1)?.offset ?? -1) + 1 + start - from;
      for (const { term, positionLength } of tokens.filter((token) => token.position === start).reverse()) {
        open.push([start + positionLength, [...slots, { terms: [term], offset }]]);
      }
    }
    return queries;
  }

  private slots(slots: readonly Slot[], { phrase, slop, and }: TextSettings): Query {
    const { field } = this.target;
    if (slots.length === 1) return this.slot(slots[0]);
    // Where no positions are kept, Solr searches for a phrase's words one by one.
    if (phrase && field.layout?.positions) {
      return stackedQuery(field, slots, slop);
    }
    return joined(
      and ? '+' : '',
      slots.map((slot) => this.slot(slot)),
    );
  }

  private slot(slot: Slot): Query {
    const { field, synonymQueryStyle } = this.target;
    const terms = slot.terms.map((term) => new TermQuery(field, term));
    if (terms.length === 1) return terms[0];
    if (synonymQueryStyle === 'as_distinct_terms') return joined('', terms);
    return synonymQueryStyle === 'pick_best' ? new DisMaxQuery(terms, 0) : stackedQuery(field, [slot]);
  }

  /** Prepares part of a word. */
  private normalize(text: string): string {
    const { field, multiTermAnalyzer } = this.target;
    if (!multiTermAnalyzer) return field.searchAnalyzer?.normalize(text) ?? text;
    return this.request.context.schema.catalog.analyzer(multiTermAnalyzer, this.path).tokens(text)[0]?.term ?? text;
  }

  exists(): Query {
    const { field, kind } = this.target;
    this.request.count(1, this.path);
    return kind === 'string' || !field.analyzer || field.layout!.norms
      ? existsQuery(this.request.context, field.name)
      : constantScore(this.prefix('', true));
  }

  range({ from, to, includeFrom, includeTo }: Range): Query {
    const { request, target, path } = this;
    if (from === undefined && to === undefined) return this.exists();
    request.count(1, path);
    if (target.kind === 'location') return boxQuery(request, target, from ?? '-90,-180', to ?? '90,180', path);
    const [low, high] = [from, to].map((text) => {
      if (text === undefined) return text;
      const value = this.value(text);
      return target.field.analyzer ? this.normalize(text) : value;
    });
    return rangeQuery(request.context, target.field, { from: low, to: high, includeFrom, includeTo }, path);
  }

  prefix(text: string, raw = false): Query {
    if (!text && !raw) return this.exists();
    this.request.count(1, this.path);
    return prefixQuery(this.request.context, this.target.field, raw ? text : this.normalize(text), { path: this.path });
  }

  wildcard(text: string): Query {
    const pattern = normalizeWildcard(text, (part) => this.normalize(part));
    this.request.count(1, this.path);
    return wildcardQuery(this.request.context, this.target.field, pattern, { path: this.path });
  }

  regexp(text: string): Query {
    this.request.count(1, this.path);
    return regexpQuery(this.request.context, this.target.field, this.normalize(text), { path: this.path });
  }

  /** `amount` is a number of edits, or under 1 the share of the word that must stay. */
  fuzzy(text: string, amount: number): Query {
    const word = this.normalize(text);
    const edits = amount >= 1 || !amount ? amount : (1 - Math.fround(amount)) * [...word].length;
    this.request.count(1, this.path);
    const build = readFuzzy(this.request.context, new Options({}, this.path, []), [
      'prefix',
      'size',
      'swap',
      'rewrite',
    ]);
    return build(this.target.field, word, Math.min(2, Math.floor(edits)));
  }
}
