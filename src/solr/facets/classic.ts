import { regexpAutomaton } from '../../query/patterns/regexp.js';
import { editsTo } from '../../query/patterns/automaton.js';
import { Languages } from '../../query/patterns/languages.js';
import { fail, type Path } from '../../support/errors.js';
import type { JsonObject } from '../../support/json.js';
import { splitLocalParams, type Params } from '../params.js';
import { asFilter } from '../query/clauses.js';
import { splitList, words } from '../scanner.js';
import { isNumber, type SolrField } from '../schema/fields.js';
import { compareKeys, keyText, keyValue, readKey } from '../schema/values.js';
import { sizeOf, type Bucket, type Buckets, type DocSet } from './buckets.js';
import { readRanges } from './ranges.js';

const PARAMETERS =
  'field query range pivot sort limit offset mincount missing prefix contains contains.ignoreCase matches excludeTerms ' +
  'zeros pivot.mincount range.start range.end range.gap range.hardend range.include range.other ' +
  // These choose how Solr computes the same counts.
  'method range.method threads enum.cache.minDf overrequest.count overrequest.ratio';

/** Solr's ordered pairs, as `json.nl` asks for them. */
export function namedList(params: Params, pairs: readonly (readonly [string | null, unknown])[]): unknown {
  const style = params.choice('json.nl', ['flat', 'map', 'arrarr', 'arrmap']);
  if (style === 'map') return Object.fromEntries(pairs.map(([name, value]) => [name ?? '', value]));
  if (style === 'arrmap') return pairs.map(([name, value]) => (name === null ? value : { [name]: value }));
  return style === 'flat' ? pairs.flat() : pairs;
}

/** One value of `facet.field` or the like, with its local parameters read. */
interface Facet {
  readonly value: string;
  readonly params: Params;
  readonly set: DocSet;
  readonly path: Path;
}

/** The buckets of a field that `facet.sort`, `facet.limit` and their companions keep. */
function topBuckets(buckets: Buckets, set: DocSet, field: SolrField, params: Params, minCount: number): Bucket[] {
  const path = ['facet.field'];
  const isPoint = isNumber(field.kind) || field.kind === 'date';
  const limit = params.integer('facet.limit', 100);
  const offset = params.integer('facet.offset', 0, 0);
  const byCount = params.get('facet.sort')
    ? /^(count|true)$/.test(params.choice('facet.sort', ['count', 'index', 'true', 'false', 'lex']))
    : limit > 0;
  const fold = params.boolean('facet.contains.ignoreCase') ? (text: string): string => text.toLowerCase() : String;
  const [prefix = '', part = '', pattern] = ['prefix', 'contains', 'matches'].map((name) =>
    params.get(`facet.${name}`),
  );
  const excluded = splitList(params.get('facet.excludeTerms') ?? '');
  if (isPoint && (prefix || part || pattern || excluded.length)) {
    fail('unsupported', `The values of the number field "${field.name}" cannot be filtered as text.`, path);
  }
  const languages = new Languages(buckets.request.context, ['facet.matches']);
  const automaton = pattern && regexpAutomaton(pattern, languages, ['facet.matches'], '');
  const kept = buckets
    .tally(set, field, minCount < 1 && !isPoint)
    .filter(({ key, count }) => {
      const text = isPoint ? '' : keyText(field.kind, key);
      if (count < minCount || !text.startsWith(prefix) || excluded.includes(text)) return false;
      return fold(text).includes(fold(part)) && (!automaton || editsTo(automaton, text) >= 0);
    })
    .sort((a, b) => (byCount && b.count - a.count) || compareKeys(a.key, b.key))
    .slice(offset, limit < 0 ? undefined : offset + limit);
  buckets.count(kept.length, path);
  return kept;
}

function fieldFacet(buckets: Buckets, { value, set, params: shared, path }: Facet): unknown {
  const field = buckets.field(value, path);
  const params = shared.forField(value);
  const minCount = params.integer('facet.mincount', +!params.boolean('facet.zeros', true));
  const pairs = topBuckets(buckets, set, field, params, minCount).map(({ key, count }): [string | null, number] => [
    keyText(field.kind, key),
    count,
  ]);
  if (params.boolean('facet.missing')) pairs.push([null, sizeOf(buckets.having(set, field, false))]);
  return namedList(params, pairs);
}

function rangeFacet(buckets: Buckets, { value, set, params: shared, path }: Facet): JsonObject {
  const field = buckets.field(value, path);
  const params = shared.forField(value);
  const [start, end, gap] = ['start', 'end', 'gap'].map((name) => params.required(`facet.range.${name}`));
  const [include, other] = ['include', 'other'].map((name) => params.all(`facet.range.${name}`));
  const ranges = readRanges(
    buckets,
    field,
    { start, end, gap, include, other, hardEnd: params.boolean('facet.range.hardend') },
    path,
  );
  const { kind } = field;
  const counts = ranges.steps
    .map(({ low, holds }) => [keyText(kind, low), sizeOf(buckets.where(set, field, holds))] as const)
    .filter(([, count]) => count >= params.integer('facet.mincount', 0));
  return {
    counts: namedList(params, counts),
    gap: kind === 'date' ? gap : keyValue(kind, readKey(field, gap, buckets.request.clock, path)),
    ...Object.fromEntries(ranges.others.map(([name, holds]) => [name, sizeOf(buckets.where(set, field, holds))])),
    start: keyValue(kind, ranges.start),
    end: keyValue(kind, ranges.end),
  };
}

function pivotFacet(buckets: Buckets, facet: Facet): JsonObject[] {
  const fields = splitList(facet.value).map((name) => buckets.field(name, facet.path));
  const level = (set: DocSet, depth: number): JsonObject[] => {
    const field = fields[depth];
    const params = facet.params.forField(field.name);
    const minCount = params.integer('facet.pivot.mincount', 1);
    const top = topBuckets(buckets, set, field, params, minCount);
    const deeper = depth + 1 < fields.length;
    const sets = deeper ? buckets.split(set, field, top) : [];
    const entry = (value: unknown, count: number, docs: DocSet): JsonObject => {
      const pivot = deeper ? buckets.request.nested(facet.path, () => level(docs, depth + 1)) : [];
      return {
        field: field.name,
        value,
        count,
        ...((pivot.length || (deeper && params.boolean('facet.missing'))) && { pivot }),
      };
    };
    const entries = top.map(({ key, count }, i) => entry(keyValue(field.kind, key), count, sets[i]));
    const missing = params.boolean('facet.missing') && buckets.having(set, field, false);
    return missing && sizeOf(missing) >= minCount ? [...entries, entry(null, sizeOf(missing), missing)] : entries;
  };
  return fields.length ? level(facet.set, 0) : fail('invalid_option', 'A pivot needs a field.', facet.path);
}

/** The response's `facet_counts`. */
export function facetCounts(buckets: Buckets): JsonObject {
  const { request, filters } = buckets;
  request.params.allow('facet.', PARAMETERS);
  const each = (name: string, compute: (facet: Facet, text: string) => unknown): JsonObject =>
    Object.fromEntries(
      request.params.filled(name).map((text) => {
        const path = [name];
        const [local, value] = splitLocalParams(text, request.params, path);
        local.allow('facet.', PARAMETERS);
        const lacking = ['terms', 'stats', 'query', 'range'].find((key) => local.get(key) !== undefined);
        if (lacking) fail('unsupported', `The local parameter "${lacking}" is not supported. Use json.facet.`, path);
        const set = filters.docs(words(local.all('ex')));
        const key = local.get('key') ?? (name === 'facet.query' ? text : value);
        return [key, compute({ value, params: local.over(request.params), set, path }, text)];
      }),
    );
  return {
    facet_queries: each('facet.query', ({ set, path }, text) =>
      sizeOf(buckets.matching(asFilter(request.parse(text, path)))(set)),
    ),
    facet_fields: each('facet.field', (facet) => fieldFacet(buckets, facet)),
    facet_ranges: each('facet.range', (facet) => rangeFacet(buckets, facet)),
    facet_intervals: {},
    facet_heatmaps: {},
    ...(request.params.filled('facet.pivot').length && {
      facet_pivot: each('facet.pivot', (facet) => pivotFacet(buckets, facet)),
    }),
  };
}
