import type { Query } from '../query/query.js';
import { scoreDocuments } from '../query/walk.js';
import {
  BY_SCORE,
  rankInOrder,
  readSortNumber,
  type OrderedPlan,
  type SortKey,
  type SortValue,
} from '../search/ordered.js';
import type { RankedDoc, Ranking } from '../search/plan.js';
import { planSearch } from '../search/search.js';
import { fieldKey, readSortKey } from '../search/sort-keys.js';
import type { Path } from '../support/errors.js';
import { Options } from '../support/options.js';
import { FunctionReader } from './functions/reader.js';
import { bindTree, keyReader, numberTree, type Source } from './functions/source.js';
import { fieldSource } from './functions/index-values.js';
import { readPairs } from './params.js';
import type { SolrRequest } from './request.js';
import { Scanner } from './scanner.js';
import type { SolrField } from './schema/fields.js';
import { requireKeys } from './schema/values.js';

/** A sort key, and the name of its field where it is a plain one. */
export interface OrderKey extends SortKey {
  readonly name?: string;
}

/** Orders by a function. Text that does not exist is `absent`, and a number that does not is 0. */
export function sourceKey(source: Source, sign: number, path: Path, absent = -Infinity): SortKey {
  const tree = source.value && numberTree(source, 'double', path);
  return {
    sign,
    forward: true,
    show: (value) => (typeof value === 'string' || Number.isFinite(value) ? value : tree ? String(value) : null),
    read: (shown, at) => (tree ? readSortNumber(shown, at) : shown === null ? absent : String(shown)),
    bind(leaf) {
      if (!tree) {
        const read = keyReader(source, leaf);
        return { rank: () => 0, rankOf: () => 0, value: (doc) => read(doc) ?? absent };
      }
      const read = bindTree(source, tree, leaf, path);
      return {
        rank(doc) {
          const value = read(doc);
          return Number.isNaN(value) ? Infinity : value;
        },
      };
    },
  };
}

/** Unless the schema says otherwise, a missing number sorts as 0, and missing text before all other text. */
function keyOfField(reader: FunctionReader, field: SolrField, sign: number): SortKey {
  const { request, path } = reader;
  const { kind, sortMissing, column } = field;
  if (kind === 'random') return sourceKey(fieldSource(reader, field), sign, path);
  requireKeys(field, 'sorting', path);
  const last = sortMissing ? sortMissing === 'last' : sign < 0;
  if (!request.context.schema.field(column)?.docValues) {
    return sourceKey(
      fieldSource(reader, field, sign > 0 ? 'min' : 'max'),
      sign,
      path,
      (last ? sign : -sign) * Infinity,
    );
  }
  const missing =
    sortMissing || kind === 'string' || kind === 'text' || kind === 'boolean' ? (last ? '_last' : '_first') : 0;
  const options = new Options({ order: sign > 0 ? 'asc' : 'desc', missing }, path, ['order', 'missing']);
  return fieldKey(request.context, column, options);
}

/** Reads `price asc, score desc`. Undefined stands for the order of scores. */
export function readSort(request: SolrRequest, text: string | undefined, path: Path): OrderKey[] | undefined {
  const scanner = new Scanner(text ?? '', path);
  const reader = new FunctionReader(request, request.params, scanner);
  const keys: OrderKey[] = [];
  while (scanner.peek()) {
    const start = scanner.at;
    const name = scanner.take(/(?![-+\d.]+\s)[^\s,({$'"]+(?=\s+(asc|desc|top|bottom)\b)/iy);
    let source: Source | undefined;
    if (!name && scanner.accept('{!')) {
      readPairs(scanner, '}', request.params);
      scanner.take(/(?!(asc|desc)\b)\S+/iy);
      source = reader.whole(scanner.text.slice(start, scanner.at).trim());
    } else if (!name) source = reader.one();
    const sign = /^(asc|bottom)$/i.test(scanner.take(/(asc|desc|top|bottom)\b/iy) ?? scanner.expected('asc or desc'))
      ? 1
      : -1;
    request.count(1, path);
    if (source) keys.push(sourceKey(source, sign, path));
    else if (name === 'score') keys.push({ ...BY_SCORE, sign });
    else if (name === '_docid_') keys.push(readSortKey(request.context, { _doc: sign > 0 ? 'asc' : 'desc' }, path));
    else keys.push({ ...keyOfField(reader, request.schema.get(name!, path), sign), name });
    if (scanner.peek()) scanner.expect(',');
  }
  return keys.length > 1 || keys.some((key) => !isByScore(key) || key.sign > 0) ? keys : undefined;
}

export function isByScore(key: SortKey): boolean {
  return key.bind === BY_SCORE.bind;
}

export interface RankSettings {
  readonly depth: number;
  readonly order?: readonly SortKey[];
  /** Scores are wanted, whatever the order. */
  readonly scores?: boolean;
  readonly after?: readonly SortValue[];
  readonly groupBy?: SortKey;
  readonly candidates?: readonly RankedDoc[];
}

/** The best matches by the engine's own collectors, and the exact number of all. */
export function rank({ context }: SolrRequest, query: Query, settings: RankSettings): Ranking {
  const { order, after, groupBy, candidates, scores = false } = settings;
  const plan: OrderedPlan = planSearch(context, { track_total_hits: true, track_scores: scores });
  const depth = Math.min(Math.max(settings.depth, +scores), context.searcher.size);
  Object.assign(plan, { query, depth, order, after, groupBy, candidates });
  const { docs, total, maxScore } = order || groupBy || candidates ? rankInOrder(plan) : plan.rank(plan);
  return { docs: docs.slice(0, settings.depth), total, maxScore: (maxScore ?? docs[0]?.score) || 0 };
}

/** The score of each document, or NaN where the query does not match it. */
export function scoresOf({ context }: SolrRequest, query: Query, docs: readonly RankedDoc[]): number[] {
  return scoreDocuments(context, query.weight(context, 1, true), docs);
}
