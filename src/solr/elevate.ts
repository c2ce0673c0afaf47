import type { Analyzer } from '../analysis/analyzer.js';
import { BoolQuery } from '../query/bool.js';
import { BoostQuery, type Query } from '../query/query.js';
import { valuesQuery } from '../query/terms.js';
import type { DocAddress } from '../query/walk.js';
import { BY_SCORE, type SortKey } from '../search/ordered.js';
import { ID_FIELD } from '../segment/layout.js';
import { fail, type Path } from '../support/errors.js';
import { expected, Options } from '../support/options.js';
import { parseXml } from '../support/xml.js';
import { isByScore } from './ranking.js';
import type { SolrRequest } from './request.js';
import { splitList } from './scanner.js';
import type { ElevationRule } from './types.js';

export function readElevateXml(xml: string): ElevationRule[] {
  const root = parseXml(xml);
  const path = ['files', 'elevate.xml'];
  if (root.name !== 'elevate') fail('invalid_file', `Expected <elevate>, but the file holds <${root.name}>.`, path);
  const rules = root.children.map(({ attributes, children }) => {
    const ids = (excluded: boolean): unknown[] =>
      children
        .filter((doc) => /^true$/i.test(doc.attributes.get('exclude') ?? '') === excluded)
        .map((doc) => doc.attributes.get('id'));
    return { text: attributes.get('text'), match: attributes.get('match'), ids: ids(false), exclude: ids(true) };
  });
  return readElevationRules(rules, path);
}

export function readElevationRules(rules: readonly unknown[], path: Path): ElevationRule[] {
  return rules.map((rule, i) => {
    const options = new Options(rule, [...path, i], ['text', 'match', 'ids', 'exclude']);
    const ids = (key: string): string[] =>
      options
        .list(key)
        .map((id) =>
          typeof id === 'string' || typeof id === 'number' ? String(id) : expected('an id', id, options.at(key)),
        );
    const match = options.choice('match', ['exact', 'subset'], 'exact');
    return { text: options.string('text'), match, ids: ids('ids'), exclude: ids('exclude') };
  });
}

/** Finds the rules for a query's text: those that equal it, and then those whose words are all in it. */
export function ruleFinder(
  rules: readonly ElevationRule[],
  analyzer: Analyzer | undefined,
): (text: string) => ElevationRule[] {
  const termsOf = (text: string): string[] => analyzer?.tokens(text).map(({ term }) => term) ?? [text];
  const exact = new Map<string, ElevationRule[]>();
  const subsets = rules.filter(({ match }) => match === 'subset').map((rule) => ({ rule, terms: termsOf(rule.text) }));
  for (const rule of rules.filter(({ match }) => match !== 'subset')) {
    const key = termsOf(rule.text).join('');
    exact.set(key, [...(exact.get(key) ?? []), rule]);
  }
  return (text) => {
    const terms = termsOf(text);
    const within = subsets.filter((subset) => subset.terms.every((term) => terms.includes(term)));
    return [...(exact.get(terms.join('')) ?? []), ...within.map(({ rule }) => rule)];
  };
}

/** What the elevation rules, or `elevateIds` and `excludeIds`, do to one request. */
export class Elevation {
  readonly ids: readonly string[] = [];
  readonly excluded: readonly string[] = [];
  /** The elevated documents that exist, first one first. */
  readonly docs: readonly DocAddress[];

  constructor(
    private readonly request: SolrRequest,
    rules: readonly ElevationRule[],
  ) {
    const { params, context } = request;
    const [ids, exclude] = ['elevateIds', 'excludeIds'].map((name) => params.get(name));
    if ((ids ?? exclude) !== undefined)
      rules = [{ text: '', ids: splitList(ids ?? ''), exclude: splitList(exclude ?? '') }];
    if (params.boolean('enableElevation', true)) {
      this.ids = [...new Set(rules.flatMap((rule) => rule.ids ?? []).map(String))];
      this.excluded = rules.flatMap((rule) => rule.exclude ?? []).map(String);
    }
    this.docs = this.ids.flatMap((id) => context.searcher.findDocument(id) ?? []);
  }

  query(organic: Query): Query {
    const { params, context } = this.request;
    if (!this.ids.length && !this.excluded.length) return organic;
    const byId = (ids: readonly string[]): Query =>
      valuesQuery(context, context.schema.field(ID_FIELD)!, ids, ['elevateIds']);
    const included = new BoostQuery(byId(this.ids), 0);
    if (params.boolean('exclusive')) return included;
    const mustNot = params.boolean('markExcludes') ? [] : [byId(this.excluded)];
    return new BoolQuery({
      should: params.boolean('elevateOnlyDocsMatchingQuery') ? [organic] : [organic, included],
      mustNot,
    });
  }

  /** Higher for a document that stands higher, and 0 for one that is not elevated. */
  priority({ leaf, doc }: DocAddress): number {
    const at = this.docs.findIndex((other) => other.doc === doc && other.leaf === leaf);
    return at < 0 ? 0 : this.request.params.boolean('useConfiguredElevatedOrder', true) ? this.docs.length - at : 1;
  }

  /** Elevation goes before the score, and with `forceElevation` before everything. */
  order(order: readonly SortKey[] | undefined): readonly SortKey[] | undefined {
    if (!this.docs.length) return order;
    const bind: SortKey['bind'] = (leaf) => {
      const own = new Map(this.docs.filter((at) => at.leaf === leaf).map((at) => [at.doc, this.priority(at)]));
      return { rank: (doc) => own.get(doc) ?? 0 };
    };
    const key = (sign: number): SortKey => ({ ...BY_SCORE, needsScore: false, sign, bind });
    const keys = (order ?? [BY_SCORE]).flatMap((other) => (isByScore(other) ? [key(other.sign), other] : [other]));
    return this.request.params.boolean('forceElevation') ? [key(-1), ...keys] : keys;
  }
}
