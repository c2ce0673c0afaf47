import { BoolQuery } from '../query/bool.js';
import type { Query } from '../query/query.js';
import { forEachMatch } from '../query/walk.js';
import type { SortedDoc, SortKey, SortValue } from '../search/ordered.js';
import type { RankedDoc, Ranking } from '../search/plan.js';
import { fail } from '../support/errors.js';
import { setOwn, type JsonObject } from '../support/json.js';
import { groupKey, groupOf, NO_GROUP, type Collapse } from './collapse.js';
import { parseFunction } from './functions/reader.js';
import type { Source } from './functions/source.js';
import { Params } from './params.js';
import { asFilter } from './query/clauses.js';
import { rank, readSort } from './ranking.js';
import type { SolrRequest } from './request.js';
import { keyText, keyValue } from './schema/values.js';
import type { SolrDocumentList } from './types.js';

/** Makes a list of documents from `start` on, and notes them for highlighting and explaining. */
export type Lister = (ranking: Ranking, start: number) => SolrDocumentList;

export interface Paging {
  readonly order: readonly SortKey[] | undefined;
  readonly start: number;
  readonly rows: number;
  readonly scores: boolean;
  readonly list: Lister;
}

/** The scored matches in each of some groups. */
function membersOf(
  { context }: SolrRequest,
  query: Query,
  key: SortKey,
  groups: readonly SortValue[],
): Map<SortValue, RankedDoc[]> {
  const members = new Map(groups.map((group): [SortValue, RankedDoc[]] => [group, []]));
  forEachMatch(context, query.weight(context, 1, true), (leaf, { docs, scores, length }) => {
    const { value } = key.bind(leaf);
    for (let i = 0; i < length; i++) members.get(value!(docs[i], 0))?.push({ leaf, doc: docs[i], score: scores[i] });
  });
  return members;
}

function fieldAsSource(request: SolrRequest, name: string, path: string[]): Source {
  return parseFunction(request, 'field($name)', path, new Params([new Map([['name', [name]]])]));
}

/** For `group.truncate`: the best document of each group. */
export function groupHeads(request: SolrRequest, query: Query, order: Paging['order']): RankedDoc[] {
  const groupBy = groupKey(fieldAsSource(request, request.params.required('group.field'), ['group.field']));
  const within = request.params.get('group.sort');
  return rank(request, query, {
    depth: Infinity,
    order: within ? readSort(request, within, ['group.sort']) : order,
    groupBy,
  }).docs;
}

/** The response's `grouped`, or with `group.main` its `response`. */
export function groupResults(request: SolrRequest, query: Query, paging: Paging): JsonObject {
  const { params } = request;
  const { order, start, rows, scores, list } = paging;
  params.allow('group.', 'field func query limit offset sort ngroups format main truncate cache.percent');
  const main = params.boolean('group.main');
  const flat = main || params.choice('group.format', ['grouped', 'simple']) === 'simple';
  const offset = params.integer('group.offset', 0, 0);
  const limit = params.integer('group.limit', 1);
  const depth = limit < 0 ? Infinity : offset + limit;
  const within = params.get('group.sort') ? readSort(request, params.get('group.sort'), ['group.sort']) : order;

  const byValue = (source: Source): JsonObject => {
    const groupBy = groupKey(source);
    const counts = params.boolean('group.ngroups');
    const heads = rank(request, query, { depth: counts ? Infinity : start + rows, order, groupBy, scores });
    const groups = (heads.docs as SortedDoc[]).slice(flat ? 0 : start, start + rows).map(({ group }) => group!);
    const members = membersOf(request, query, groupBy, groups);
    const rankings = groups.map((group) =>
      rank(request, query, { depth, order: within, scores, candidates: members.get(group) }),
    );
    const summary = { matches: heads.total, ...(counts && { ngroups: heads.docs.length }) };
    if (flat) {
      const all = rankings.flatMap(({ docs, maxScore }) =>
        docs.slice(0, limit < 0 ? undefined : limit).map((doc) => ({ ...doc, maxScore })),
      );
      const docs = all.slice(0, start + rows);
      const maxScore = docs.reduce((most, doc) => Math.max(most, doc.maxScore!), 0);
      return { ...summary, doclist: list({ docs, total: heads.total, maxScore }, start) };
    }
    const shown = (group: SortValue): unknown => (group === NO_GROUP ? null : keyValue(source.kind, group));
    return {
      ...summary,
      groups: groups.map((group, i) => ({ groupValue: shown(group), doclist: list(rankings[i], offset) })),
    };
  };
  const byQuery = (text: string): JsonObject => {
    const both = new BoolQuery({ must: [query], filter: [asFilter(request.parse(text, ['group.query']))] });
    const ranking = rank(request, both, { depth: flat ? start + rows : depth, order: within, scores });
    return { matches: rank(request, query, { depth: 0 }).total, doclist: list(ranking, flat ? start : offset) };
  };
  const commands = [
    ...params
      .filled('group.field')
      .map((name) => [name, () => byValue(fieldAsSource(request, name, ['group.field']))] as const),
    ...params
      .filled('group.func')
      .map((text) => [text, () => byValue(parseFunction(request, text, ['group.func']))] as const),
    ...params.filled('group.query').map((text) => [text, () => byQuery(text)] as const),
  ];
  if (!commands.length) fail('invalid_option', 'Give group.field, group.func or group.query.', ['group']);
  if (main) return { response: commands.at(-1)![1]().doclist };
  return { grouped: Object.fromEntries(commands.map(([key, run]) => [key, run()])) };
}

/** The response's `expanded`: for each document of the page, the others that it was collapsed from. */
export function expandGroups(
  request: SolrRequest,
  query: Query,
  collapse: Collapse | undefined,
  page: readonly RankedDoc[],
  paging: Paging,
): JsonObject {
  const { params } = request;
  params.allow('expand.', 'rows sort');
  const { source } = collapse ?? fail('invalid_option', 'expand needs a filter {!collapse field=...}.', ['expand']);
  const key = groupKey(source);
  const groups = page.map((head) => groupOf(key, head)).filter((group) => group !== NO_GROUP);
  const settings = {
    depth: params.integer('expand.rows', 5, 0),
    order: readSort(request, params.get('expand.sort'), ['expand.sort']),
    scores: paging.scores,
  };
  const shown = new Set(page.map(({ leaf, doc }) => leaf.base + doc));
  const expanded: JsonObject = {};
  for (const [group, members] of membersOf(request, query, key, groups)) {
    const candidates = members.filter(({ leaf, doc }) => !shown.has(leaf.base + doc));
    if (candidates.length)
      setOwn(expanded, keyText(source.kind, group), paging.list(rank(request, query, { ...settings, candidates }), 0));
  }
  return expanded;
}
