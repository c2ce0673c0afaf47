import { fail, type Path } from '../support/errors.js';
import { isObject } from '../support/json.js';
import { expected } from '../support/options.js';
import { checkWeight } from './data.js';

/** How relevant one document is to one query. It needs a `queryId`, or `keywords` to stand for one. */
export interface Judgment {
  queryId?: string | number;
  keywords?: string;
  docId: string | number;
  /** Higher is more relevant, and 0 is not relevant. */
  grade: number;
  /** Template parameters beside `keywords`. */
  params?: Record<string, unknown>;
  /** How much the query counts in training. The default is 1. */
  weight?: number;
}

/** A judgment as the readers give it. */
export type ReadJudgment = Judgment & { queryId: string; docId: string };

export interface JudgedQuery {
  id: string;
  keywords?: string;
  params?: Record<string, unknown>;
  weight?: number;
  grades: Map<string, number>;
}

export function idText(id: unknown, path: Path): string {
  return (typeof id === 'string' && id) || Number.isFinite(id) ? String(id) : expected('an id', id, path);
}

export function listOf<T>(value: readonly T[], name: string): readonly T[] {
  if (!Array.isArray(value)) expected('an array', value, [name]);
  for (const [i, item] of value.entries()) if (!isObject(item)) expected('an object', item, [name, i]);
  return value;
}

/** Queries in order of first appearance. A document that is judged twice for one query gets the mean grade. */
export function groupJudgments(judgments: readonly Judgment[]): JudgedQuery[] {
  const queries = new Map<string, JudgedQuery & { votes: Map<string, number> }>();
  for (const [i, { queryId, keywords, params, weight, docId, grade }] of listOf(judgments, 'judgments').entries()) {
    const path = ['judgments', i];
    const id = idText(queryId ?? keywords, [...path, 'queryId']);
    const doc = idText(docId, [...path, 'docId']);
    if (!Number.isFinite(grade)) expected('a number', grade, [...path, 'grade']);
    if (typeof (keywords ?? '') !== 'string') expected('a string', keywords, [...path, 'keywords']);
    if (!isObject(params ?? {})) expected('an object', params, [...path, 'params']);
    checkWeight(weight, path);
    const query = queries.get(id) ?? { id, keywords, params, weight, grades: new Map(), votes: new Map() };
    queries.set(id, query);
    query.keywords ??= keywords;
    const votes = (query.votes.get(doc) ?? 0) + 1;
    const mean = query.grades.get(doc) ?? 0;
    query.votes.set(doc, votes);
    query.grades.set(doc, mean + (grade - mean) / votes);
  }
  if (!queries.size) fail('invalid_option', 'There are no judgments.', ['judgments']);
  return [...queries.values()];
}

/** The object without its undefined entries, so that results compare and print cleanly. */
export function defined<T extends object>(object: T): T {
  for (const key in object) if (object[key] === undefined) delete object[key];
  return object;
}
