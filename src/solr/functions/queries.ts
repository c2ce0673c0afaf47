import { ConstantQuery, matchAll, matchNone } from '../../query/constant.js';
import { mappedQuery } from '../../query/mapped-query.js';
import type { Query } from '../../query/query.js';
import { ScanScorer } from '../../query/scorers/doc-sets.js';
import type { Path } from '../../support/errors.js';
import { floatText, reason } from '../../support/explanation.js';

import type { Parser, SolrRequest } from '../request.js';
import { Scanner } from '../scanner.js';
import { compareKeys, readKey } from '../schema/values.js';
import { querySource } from './index-values.js';
import { FunctionReader, parseFunction } from './reader.js';
import { bindTree, describe, keyReader, numberTree, type Source } from './source.js';

/** Every document, scored by a function. A negative value, or NaN, scores 0. */
export class FunctionQuery implements Query {
  private readonly scored: Query;

  constructor(
    readonly source: Source,
    path: Path,
  ) {
    const tree = numberTree(source, 'float', path);
    this.scored = mappedQuery(matchAll(), String, (boost, context) => ({
      inner: matchAll().weight(context, 1, false),
      bind(leaf) {
        const read = bindTree(source, tree, leaf, path);
        return (doc) => Math.max(0, boost * read(doc)) || 0;
      },
      explain(score, _, leaf, doc) {
        const value = bindTree(source, tree, leaf, path)(doc);
        let detail = reason(value, describe(source, { leaf, doc }));
        if (!(value >= 0)) detail = reason(0, 'truncated score, max of:', [reason(0, 'minimum score'), detail]);
        return reason(
          score,
          `FunctionQuery(${describe(source)}), product of:`,
          [detail, reason(boost, 'boost')],
          'product',
        );
      },
    }));
  }

  weight(...inputs: Parameters<Query['weight']>): ReturnType<Query['weight']> {
    return this.scored.weight(...inputs);
  }

  toString(): string {
    return describe(this.source);
  }
}

/** A function query's own function, or another query's score. */
export function asSource(request: SolrRequest, query: Query | undefined, fallback: number, path: Path): Source {
  if (query instanceof FunctionQuery) return query.source;
  return querySource(
    new FunctionReader(request, request.params, new Scanner('', path)),
    query ?? matchNone(''),
    fallback,
  );
}

/** The query's scores times some functions. A query among them counts as `fallback` where it does not match. */
export function multiplied(
  request: SolrRequest,
  query: Query,
  factors: readonly (Query | undefined)[],
  fallback = 1,
): Query {
  if (!factors.length) return query;
  const path = ['boost'];
  const sources = factors.map((factor) => asSource(request, factor, fallback, path));
  const trees = sources.map((source) => numberTree(source, sources.length > 1 ? 'float' : 'double', path));
  const label = (at?: Parameters<typeof describe>[1]): string => {
    const texts = sources.map((source) => describe(source, at)).join(',');
    return sources.length > 1 ? `product(${texts})` : texts;
  };
  const describeAll = (): string => `FunctionScoreQuery(${query}, scored by boost(${label()}))`;
  const factorIn = (leaf: Parameters<typeof bindTree>[2]): ((doc: number) => number) => {
    const readers = sources.map((source, i) => bindTree(source, trees[i], leaf, path));
    return readers.length > 1 ? (doc) => readers.reduce((all, read) => Math.fround(all * read(doc)), 1) : readers[0];
  };
  return mappedQuery(query, describeAll, (boost, context) => ({
    inner: query.weight(context, 1, true),
    bind(leaf) {
      const factor = factorIn(leaf);
      return (doc, score) => Math.max(0, score * factor(doc) * boost) || 0;
    },
    explain(score, inner, leaf, doc) {
      const details = [inner, reason(factorIn(leaf)(doc), label({ leaf, doc }))];
      const product = reason(Math.fround(inner.value * details[1].value), 'product of:', details, 'product');
      if (boost === 1) return reason(score, `weight(${describeAll()}), result of:`, [product]);
      return reason(score, `weight(${describeAll()}^${floatText(boost)}), product of:`, [
        reason(boost, 'boost'),
        product,
      ]);
    },
  }));
}

export const parseFunctionQuery: Parser = ({ request, text, params, path }) =>
  new FunctionQuery(parseFunction(request, text, path, params), path);

export const parseBoost: Parser = ({ request, text, local, path }) => {
  const query = request.parse(text, path, local.get('defType'));
  const factor = local.get('b');
  return query && factor !== undefined ? multiplied(request, query, [request.parse(factor, path, 'func')], 0) : query;
};

/** The documents that have a value of the function within a range. */
export const parseFunctionRange: Parser = ({ request, text, local, params, path }) => {
  const source = parseFunction(request, text, path, params);
  const [low, high] = ['l', 'u'].map((name) => {
    const bound = local.get(name);
    const kind = source.kind === 'boolean' ? 'float' : source.kind;
    const exact = kind === 'int' || kind === 'long' ? 'double' : kind;
    return bound === undefined ? bound : readKey({ name: describe(source), kind: exact }, bound, request.clock, path);
  });
  const [withLow, withHigh] = [local.boolean('incl', true), local.boolean('incu', true)];
  const inside = (key: string | number | undefined): boolean =>
    key !== undefined &&
    (low === undefined || (key === low ? withLow : compareKeys(key, low) > 0)) &&
    (high === undefined || (key === high ? withHigh : compareKeys(key, high) < 0));
  const range = `${withLow ? '[' : '{'}${local.get('l') ?? '*'} TO ${local.get('u') ?? '*'}${withHigh ? ']' : '}'}`;
  return new ConstantQuery(
    () => `ConstantScore(frange(${describe(source)}):${range})`,
    () => ({
      scorer(leaf) {
        const read = keyReader(source, leaf);
        return new ScanScorer(leaf.segment.size, (doc) => inside(read(doc)));
      },
    }),
  );
};
