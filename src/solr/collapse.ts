import type { Query } from '../query/query.js';
import type { DocAddress } from '../query/walk.js';
import { BY_SCORE, type SortedDoc, type SortKey, type SortValue } from '../search/ordered.js';
import { fail } from '../support/errors.js';
import { parseFunction } from './functions/reader.js';
import { keyReader, type Source } from './functions/source.js';
import { rank, readSort, sourceKey } from './ranking.js';
import type { Parsing } from './request.js';

/** The group of the documents that have no value. */
export const NO_GROUP = -Infinity;

/** Groups by a function's value. With `apart`, each document that has none is a group of its own. */
export function groupKey(source: Source, apart = false): SortKey {
  return {
    ...BY_SCORE,
    bind(leaf) {
      const read = keyReader(source, leaf);
      const alone = (doc: number): SortValue => (source.value ? String(leaf.base + doc) : leaf.base + doc);
      return { rank: () => 0, value: (doc) => read(doc) ?? (apart ? alone(doc) : NO_GROUP) };
    },
  };
}

export function groupOf(key: SortKey, { leaf, doc }: DocAddress): SortValue {
  return key.bind(leaf).value!(doc, 0);
}

export interface Collapse {
  readonly source: Source;
  /** The one document that stands for each group among a query's matches. An elevated one stands for its own. */
  heads(query: Query, elevated: readonly DocAddress[]): DocAddress[];
}

/** Reads `{!collapse field=...}`. */
export function readCollapse({ request, local, path }: Parsing): Collapse {
  local.allow('', 'type tag cache cost field min max sort nullPolicy hint size needsScore v');
  const source = parseFunction(request, 'field($field)', path, local);
  const policy = local.choice('nullPolicy', ['ignore', 'expand', 'collapse']);
  const [selector, second] = ['min', 'max', 'sort'].filter((name) => local.get(name) !== undefined);
  if (second) fail('invalid_option', `Give only one of ${selector} and ${second}.`, path);
  const text = selector && local.get(selector);
  const sign = selector === 'min' ? 1 : -1;
  const order =
    !text || selector === 'sort'
      ? readSort(request, text, path)
      : [text === 'score' ? { ...BY_SCORE, sign } : sourceKey(parseFunction(request, text, path), sign, path)];
  const groupBy = groupKey(source, policy === 'expand');
  return {
    source,
    heads(query, elevated) {
      const weight = query.weight(request.context, 1, false);
      const kept = elevated.filter(({ leaf, doc }) => weight.scorer(leaf)?.matches(doc));
      const taken = new Set(kept.map((address) => groupOf(groupBy, address)));
      if (policy === 'ignore') taken.add(NO_GROUP);
      const best = rank(request, query, { depth: Infinity, order, groupBy }).docs as SortedDoc[];
      return [...kept, ...best.filter(({ group }) => !taken.has(group!))];
    },
  };
}
