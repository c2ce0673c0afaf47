import { readJsonValues } from '../../support/json-values.js';
import { fail, show, type Path } from '../../support/errors.js';
import { isObject, type JsonObject } from '../../support/json.js';
import { toNumber } from '../../support/options.js';
import { defined, type ReadJudgment } from '../judgments.js';

type Query = Omit<ReadJudgment, 'docId' | 'grade'>;

function refuse(what: string, value: unknown, path: Path): never {
  return fail('invalid_file', `Expected ${what}, but got ${show(value)}.`, path);
}

const object = (value: unknown, path: Path): JsonObject => (isObject(value) ? value : refuse('an object', value, path));

function text(value: unknown, path: Path): string {
  return (
    (typeof value === 'string' && value.trim()) ||
    (Number.isFinite(value) ? String(value) : refuse('text', value, path))
  );
}

function each<T>(parent: JsonObject, key: string, path: Path, read: (item: JsonObject, path: Path) => T[]): T[] {
  const list = parent[key];
  if (!Array.isArray(list)) refuse('an array', list, [...path, key]);
  return list.flatMap((item, i) => read(object(item, [...path, key, i]), [...path, key, i]));
}

function judgment(query: Query, docId: unknown, rating: unknown, path: Path): ReadJudgment {
  const grade = toNumber(rating);
  if (!Number.isFinite(grade)) refuse('a number as the grade', rating, path);
  return defined({ ...query, docId: text(docId, path), grade });
}

/** Grades by document id, bare or as `{ gain }`, or else lists of ids by grade. RRE has used all three. */
function ratings(query: Query, value: unknown, path: Path): ReadJudgment[] {
  return Object.entries(object(value, path)).flatMap(([key, item]) => {
    const at = [...path, key];
    if (Array.isArray(item)) return item.map((id) => judgment(query, id, key, at));
    return judgment(query, key, isObject(item) ? (item.gain ?? item.rating) : item, at);
  });
}

/** Each query of a group gets the group's ratings. Placeholders become parameters, and `$query` the keywords. */
function rreJudgments(root: JsonObject): ReadJudgment[] {
  const used = new Map<string, number>();
  const readGroup = (group: JsonObject, path: Path): ReadJudgment[] =>
    each(group, 'queries', path, (query, at) => {
      const placeholders = Object.entries(object(query.placeholders, [...at, 'placeholders']));
      const { query: words, ...params } = Object.fromEntries(
        placeholders.map(([key, v]) => [key.replace(/^\$/, ''), v]),
      );
      const keywords = words === undefined ? undefined : text(words, [...at, 'placeholders', '$query']).normalize();
      const name = keywords ?? JSON.stringify(params);
      const count = (used.get(name) ?? 0) + 1;
      used.set(name, count);
      const queryId = count > 1 ? `${name} (${count})` : name;
      const extra = Object.keys(params).length ? params : undefined;
      return ratings({ queryId, keywords, params: extra }, group.relevant_documents, [...path, 'relevant_documents']);
    });
  const readTopic = (topic: JsonObject, path: Path): ReadJudgment[] =>
    topic.query_groups ? each(topic, 'query_groups', path, readGroup) : readGroup(topic, path);
  return root.topics ? each(root, 'topics', [], readTopic) : readTopic(root, []);
}

function plainJudgment(value: unknown, path: Path): ReadJudgment {
  const item = object(value, path);
  const words = item.keywords ?? item.query ?? item.query_text;
  const keywords = words === undefined ? undefined : text(words, [...path, 'keywords']);
  const query = {
    queryId: text(item.queryId ?? item.query_id ?? item['query-id'] ?? item.qid ?? keywords, [...path, 'queryId']),
    keywords,
    params: item.params === undefined ? undefined : object(item.params, [...path, 'params']),
    weight: item.weight === undefined ? undefined : toNumber(item.weight),
  };
  const docId = item.docId ?? item.doc_id ?? item.docid ?? item['corpus-id'];
  return judgment(query, docId, item.grade ?? item.rating ?? item.relevance ?? item.score, path);
}

/** RRE ratings, Quepid's JSON, a `_rank_eval` body, a list of judgments, or grades by document id by query id. */
export function jsonJudgments(source: string): ReadJudgment[] {
  const values = readJsonValues(source);
  if (values.length > 1) return values.map(({ value, line }) => plainJudgment(value, [`line ${line}`]));
  const { value } = values[0];
  if (Array.isArray(value)) return value.map((item, i) => plainJudgment(item, [i]));
  const root = object(value, []);
  if (root.topics || root.query_groups || root.relevant_documents) return rreJudgments(root);
  if (root.requests) {
    return each(root, 'requests', [], (request, path) => {
      const params = request.params === undefined ? undefined : object(request.params, [...path, 'params']);
      const keywords = typeof params?.keywords === 'string' ? params.keywords : undefined;
      const query = { queryId: text(request.id, [...path, 'id']), keywords, params };
      return each(request, 'ratings', path, (rated, at) => [judgment(query, rated._id, rated.rating, at)]);
    });
  }
  if (root.queries) {
    return each(root, 'queries', [], (query, path) => {
      const keywords = text(query.query ?? query.query_text, [...path, 'query']);
      return ratings({ queryId: keywords, keywords }, query.ratings ?? {}, [...path, 'ratings']);
    });
  }
  if (!Object.values(root).every(isObject)) return [plainJudgment(root, [])];
  return Object.entries(root).flatMap(([queryId, grades]) => ratings({ queryId }, grades, [queryId]));
}
