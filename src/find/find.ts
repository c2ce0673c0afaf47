import type { OpenResponse } from '../search/response.js';
import { SearchError } from '../support/errors.js';
import type { Explanation } from '../support/explanation.js';
import { isObject, type JsonObject } from '../support/json.js';
import { expected, Options } from '../support/options.js';
import { exclusions, searchBoxQuery, textFields } from './search-box-query.js';
import { readWeights, type SearchBox } from './short-form.js';
import { MAX_LENGTH, readTypedText } from './typed-text.js';

export interface FindHit<Doc> {
  id: string;
  score: number;
  /** A copy of the document. Absent with `_source` off. */
  doc: Doc;
  /** With `highlight`: by field, its best fragments as HTML, with the matches in `<em>`. */
  highlights?: Record<string, string[]>;
  explanation?: Explanation;
}

interface Definition {
  readonly settings?: JsonObject;
  readonly mappings?: JsonObject;
}

/** These pass to the request as they are. */
const REQUEST_KEYS = ['size', 'from', 'sort', 'rescore', 'aggs', 'explain', 'timeout'];

/** What the short form put in a definition. Nothing in it changes later. */
interface ShortFormParts {
  readonly listed: SearchBox;
  readonly stops: ReadonlySet<string>;
}

const knownParts = /* @__PURE__ */ new WeakMap<Definition, ShortFormParts>();

function shortFormParts(definition: Definition): ShortFormParts | undefined {
  const { settings, mappings } = definition;
  const listed = isObject(mappings?._meta) ? (mappings._meta.ranksmith as SearchBox | undefined) : undefined;
  if (listed !== undefined && !knownParts.has(definition)) {
    const stored = new Options(listed, ['mappings', '_meta', 'ranksmith'], Object.keys(listed ?? {}));
    readWeights(stored);
    for (const key of ['combined', 'words']) stored.string(key, '');
    const filters = (settings?.analysis as { filter?: Record<string, JsonObject> } | undefined)?.filter ?? {};
    const stops = new Set(Object.values(filters).flatMap((filter) => String(filter.stopwords ?? '').split(',')));
    knownParts.set(definition, { listed, stops });
  }
  return knownParts.get(definition);
}

/** The OpenSearch request behind `find`. It depends on the index's definition alone, so a cluster can answer it too. */
export function findRequest(definition: Definition, text: unknown, given: unknown): JsonObject {
  if (typeof text !== 'string') expected('the text to find', text, []);
  const options = new Options(
    given ?? {},
    [],
    ['prefix', 'fuzzy', 'operator', 'fields', 'filter', 'highlight', ...REQUEST_KEYS],
  );
  const { listed, stops } = shortFormParts(definition) ?? {};
  let box: SearchBox = listed ?? { fields: Object.fromEntries(textFields(definition.mappings ?? {})) };
  if (options.has('fields')) {
    const fields = readWeights(options);
    if (listed) void new Options(fields, ['fields'], Object.keys(listed.fields));
    box = { fields, words: box.words };
  }
  const typed = readTypedText(text);
  const tolerances = {
    prefix: options.boolean('prefix', false),
    fuzzy: options.boolean('fuzzy', false),
    and: options.choice('operator', ['or', 'and'], 'or') === 'and',
  };
  const isStopWord = (word: string): boolean => !!stops?.has(word.toLowerCase());
  const wanted = searchBoxQuery(box, typed, tolerances, isStopWord);
  const filter = options.list('filter');
  const mustNot = exclusions(box, typed);
  // With no words, a filter browses the documents that pass it.
  const must = wanted ?? (filter.length && !typed.words.length ? { match_all: {} } : { match_none: {} });
  const request: JsonObject = {
    query: filter.length || mustNot.length ? { bool: { must, filter, must_not: mustNot } } : must,
    track_total_hits: true,
  };
  for (const key of REQUEST_KEYS) if (options.has(key)) request[key] = options.get(key);
  if (options.boolean('highlight', false)) {
    const fields = Object.keys(box.fields).map((name) => [
      name,
      box.words ? { matched_fields: [name, name + box.words] } : {},
    ]);
    // Loose stop words are marked only where they are all there is, or may be the start of another word.
    const open = tolerances.prefix && typed.open ? typed.words.length - 1 : -1;
    const words = typed.words.filter((word, i) => i === open || !isStopWord(word));
    const marked =
      words.length < typed.words.length && searchBoxQuery(box, { ...typed, words }, tolerances, isStopWord);
    request.highlight = {
      encoder: 'html',
      fields: Object.fromEntries(fields),
      ...(marked && { highlight_query: marked }),
    };
  }
  return request;
}

/** Searches for the text, or for its first half, quarter and so on if its query would pass one of the index's limits. */
export function withinLimits<T>(text: unknown, search: (text: unknown) => T): T {
  try {
    return search(text);
  } catch (error) {
    const tooLong = error instanceof SearchError && error.code === 'limit_exceeded' && error.path[0] === 'query';
    if (!tooLong || !text) throw error;
    return withinLimits((text as string).slice(0, Math.min((text as string).length, MAX_LENGTH) >> 1), search);
  }
}

export function findResult({ hits, aggregations }: OpenResponse): { total: number; hits: FindHit<unknown>[] } {
  return {
    total: hits.total!.value,
    hits: hits.hits.map(({ _id, _score, _source, _explanation, highlight }) => ({
      id: _id,
      score: _score ?? 0,
      ...(_source !== undefined && { doc: _source }),
      ...(highlight !== undefined && { highlights: highlight }),
      ...(_explanation && { explanation: _explanation }),
    })) as FindHit<unknown>[],
    ...(aggregations !== undefined && { aggregations }),
  };
}
