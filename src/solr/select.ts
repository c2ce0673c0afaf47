import { matchingDocs } from '../aggregations/doc-set.js';
import type { Query } from '../query/query.js';
import type { SortedDoc } from '../search/ordered.js';
import type { RankedDoc, Ranking } from '../search/plan.js';
import { fail, show } from '../support/errors.js';
import { shortestFloat, type Reason } from '../support/explanation.js';
import { getOwn, type JsonObject } from '../support/json.js';
import { readCursor, writeCursor } from './cursor.js';
import { Elevation } from './elevate.js';
import { explainText, explainTree } from './explain.js';
import { Buckets } from './facets/buckets.js';
import { facetCounts } from './facets/classic.js';
import { jsonFacets } from './facets/json.js';
import { fieldStatistics } from './facets/stats.js';
import { FieldList, type Transformers } from './field-list.js';
import { documentsQuery, Filters } from './filters.js';
import { expandGroups, groupHeads, groupResults, type Lister, type Paging } from './groups.js';
import { highlighting } from './highlight.js';
import { featuresColumn, LtrReranker } from './ltr/rescore.js';
import type { LtrStores } from './ltr/store.js';
import type { Params } from './params.js';
import { runnable } from './query/clauses.js';
import { rank, readSort } from './ranking.js';
import type { Parsing, SolrRequest } from './request.js';
import { readRerank, type Reranker } from './rerank.js';
import { words } from './scanner.js';
import { keyValue, readKey } from './schema/values.js';
import { spellcheck } from './spellcheck.js';
import type { ElevationRule } from './types.js';

/** What a core holds besides its index. */
export interface CoreParts {
  readonly stores: LtrStores;
  readonly spellcheckField: string;
  rulesFor(text: string): readonly ElevationRule[];
}

/** Parameters that change Solr's answer, and have no counterpart here. Those in the first group do so when true. */
const LACKING_SWITCHES = ['mlt', 'terms', 'suggest', 'tv', 'clustering', 'analytics', 'segmentTerminateEarly', 'fsv'];
const LACKING =
  /^(shards|collection|_route_|ids|explainOther|useParams|maxHitsAllowed|stream\..*|json(?!\.(nl|facet)\b).*)$/;

const PARSER_CLASSES = {
  lucene: 'LuceneQParser',
  dismax: 'DisMaxQParser',
  edismax: 'ExtendedDismaxQParser',
  func: 'FunctionQParser',
};

function refuseLacking(params: Params): void {
  for (const name of params.names()) {
    const asked = LACKING_SWITCHES.includes(name)
      ? params.boolean(name)
      : LACKING.test(name) && params.filled(name).length;
    if (asked) fail('unsupported', `The parameter ${show(name)} is not supported.`, [name]);
  }
  params.choice('wt', ['json']);
  params.choice('qt', ['/select', 'select', 'standard', '']);
}

/** Only the lucene and func parsers let `q` choose another parser, so that what a person types cannot. */
function openMain(request: SolrRequest, text: string): Parsing {
  const type = request.params.get('defType') ?? 'lucene';
  return request.open(text, ['q'], type, type !== 'lucene' && type !== 'func');
}

/** One request to `/select`. */
class Selection {
  private readonly main: Parsing;
  private readonly parsed: Query | undefined;
  private readonly elevation: Elevation;
  /** The main query with its elevations. */
  private readonly query: Query;
  private readonly filters: Filters;
  private readonly reranker: Reranker | undefined;
  private readonly paging: Paging;
  /** The documents that the reranker scored, by their numbers in the index. */
  private readonly reranked = new Set<number>();
  /** Every document that the response lists. */
  private readonly listed: RankedDoc[] = [];

  constructor(
    private readonly request: SolrRequest,
    private readonly core: CoreParts,
  ) {
    const { params } = request;
    this.main = openMain(request, params.get('q') ?? '');
    this.parsed = request.run(this.main);
    this.elevation = new Elevation(request, core.rulesFor(this.main.text));
    this.query = this.elevation.query(runnable(this.parsed));
    this.filters = new Filters(
      request,
      { query: this.query, tags: words(this.main.local.all('tag')) },
      this.elevation.docs,
    );
    this.reranker = this.readReranker();
    const fields = new FieldList(request, this.transformers());
    const list: Lister = ({ docs, total, maxScore }, start) => {
      const page = docs.slice(start);
      for (const doc of page) this.listed.push(doc);
      const top = fields.wantsScores && { maxScore: shortestFloat(maxScore!) };
      return { numFound: total, start, ...top, numFoundExact: true, docs: fields.documents(page) };
    };
    this.paging = {
      order: this.elevation.order(readSort(request, params.get('sort'), ['sort'])),
      start: params.integer('start', 0, 0),
      rows: params.integer('rows', 10, 0),
      scores: fields.wantsScores,
      list,
    };
  }

  private readReranker(): Reranker | undefined {
    const [text] = this.request.params.filled('rq');
    if (!text) return undefined;
    const parsing = this.request.open(text, ['rq']);
    if (parsing.type === 'ltr') return new LtrReranker(parsing, this.core.stores, this.query);
    if (parsing.type === 'rerank') return readRerank(parsing);
    return fail('unsupported', `rq takes {!rerank} or {!ltr}, but got ${show(text)}.`, ['rq']);
  }

  private explain(ranked: RankedDoc): Reason {
    const { leaf, doc } = ranked;
    const first = this.query.weight(this.request.context, 1, true).explain(leaf, doc);
    return this.reranked.has(leaf.base + doc) ? this.reranker!.explain(ranked, first) : first;
  }

  private transformers(): Transformers {
    const { request, elevation, reranker } = this;
    const ltr = reranker instanceof LtrReranker ? reranker : undefined;
    const each =
      (value: (doc: RankedDoc) => unknown) =>
      (docs: readonly RankedDoc[]): unknown[] =>
        docs.map(value);
    return {
      docid: () => each(({ leaf, doc }) => request.context.searcher.freshNumber(leaf, doc)),
      elevated: () => each(({ leaf, doc }) => elevation.ids.includes(leaf.segment.id(doc))),
      excluded: () => each(({ leaf, doc }) => elevation.excluded.includes(leaf.segment.id(doc))),
      features: (local) => featuresColumn(request, local, this.core.stores, this.query, ltr),
      interleaving: () =>
        ltr ? each((doc) => ltr.pickerOf(doc)) : fail('invalid_option', '[interleaving] needs rq={!ltr}.', ['fl']),
      explain: (local) => {
        const render = local.choice('style', ['text', 'nl']) === 'nl' ? explainTree : explainText;
        return each((doc) => render(this.explain(doc)));
      },
      value(local) {
        const kind = local.choice('t', ['string', 'int', 'long', 'float', 'double', 'date']);
        const value = keyValue(kind, readKey({ name: '[value]', kind }, local.required('v'), request.clock, ['fl']));
        return each(() => value);
      },
    };
  }

  /** The ranking from the top to the end of the page, and the cursor for the next. */
  private rank(): [Ranking, cursor: string | undefined] {
    const { request, reranker, elevation } = this;
    const { order, start, rows, scores } = this.paging;
    const mark = request.params.get('cursorMark');
    if (mark !== undefined && reranker)
      fail('unsupported', 'A cursor cannot be combined with rq. Page with "start".', ['cursorMark']);
    const after = mark === undefined ? mark : readCursor(mark, order, request.schema.idField, start);
    const depth = Math.max(start + rows, reranker?.window ?? 0);
    const ranking = rank(request, this.filters.query(), { depth, order, after, scores: scores || !!reranker });
    if (reranker) {
      const window = reranker.rescore(ranking.docs.slice(0, reranker.window));
      const organic = ranking.docs.findIndex((doc) => !elevation.priority(doc));
      const pinned = new Map(
        ranking.docs
          .slice(0, organic < 0 ? undefined : organic)
          .map((doc) => [doc.leaf.base + doc.doc, elevation.priority(doc)]),
      );
      const priority = ({ leaf, doc }: RankedDoc): number => pinned.get(leaf.base + doc) ?? 0;
      for (const { leaf, doc } of window) this.reranked.add(leaf.base + doc);
      ranking.docs = [...window.sort((a, b) => priority(b) - priority(a)), ...ranking.docs.slice(window.length)].slice(
        0,
        start + rows,
      );
    }
    const last = ranking.docs.at(-1) as SortedDoc | undefined;
    return [ranking, mark !== undefined && last ? writeCursor(last, order!) : mark];
  }

  private facets(): JsonObject {
    const { request, filters } = this;
    const { params } = request;
    const heads = (tags?: readonly string[]): Query =>
      documentsQuery('groups', groupHeads(request, filters.query(tags), this.paging.order));
    const truncates = params.boolean('group') && params.boolean('group.truncate');
    const buckets = new Buckets(
      request,
      truncates ? { docs: (tags) => matchingDocs(request.context, heads(tags)) } : filters,
    );
    const facets = jsonFacets(buckets);
    return {
      ...(params.boolean('facet') && { facet_counts: facetCounts(buckets) }),
      ...(facets && { facets }),
      ...(params.boolean('stats') && { stats: fieldStatistics(buckets) }),
    };
  }

  private debug(): JsonObject | undefined {
    const { params } = this.request;
    const asked = params.boolean('debugQuery') ? ['all'] : params.all('debug');
    const wants = (part: string): boolean =>
      asked.some((value) => value === part || value === 'all' || value === 'true');
    if (!wants('query') && !wants('results')) return undefined;
    const [text = null, filters] = [params.get('q'), this.filters.filters.map(({ query }) => String(query))];
    const render = params.boolean('debug.explain.structured')
      ? explainTree
      : (reason: Reason): string => `\n${explainText(reason)}`;
    return {
      ...(wants('query') && {
        rawquerystring: text,
        querystring: text,
        parsedquery: String(this.query),
        parsedquery_toString: String(this.query),
        QParser: getOwn(PARSER_CLASSES, this.main.type) ?? '',
        ...(filters.length && { filter_queries: params.all('fq'), parsed_filter_queries: filters }),
      }),
      ...(wants('results') && {
        explain: Object.fromEntries(
          this.listed.map((doc) => [doc.leaf.segment.id(doc.doc), render(this.explain(doc))]),
        ),
      }),
    };
  }

  run(): JsonObject {
    const { request, filters, paging } = this;
    const { params } = request;
    const result: JsonObject = {};
    if (params.boolean('group')) {
      const other = ['rq', 'cursorMark'].find((name) => params.filled(name).length);
      if (other) fail('unsupported', `group cannot be combined with ${other}. Use {!collapse}.`, [other]);
      Object.assign(result, groupResults(request, filters.query(), paging));
    } else {
      const [ranking, cursor] = this.rank();
      result.response = paging.list(ranking, paging.start);
      if (cursor !== undefined) result.nextCursorMark = cursor;
    }
    if (params.boolean('expand'))
      result.expanded = expandGroups(request, filters.filtered(), filters.collapse, [...this.listed], paging);
    Object.assign(result, this.facets());
    if (params.boolean('hl')) {
      result.highlighting = highlighting(
        request,
        this.main.highlight ?? { query: this.parsed, fields: params.all('df') },
        this.listed,
      );
    }
    if (params.boolean('spellcheck')) {
      const count = (query: Query): number => rank(request, query, { depth: 0 }).total;
      const hitsOf = (text: string): number => {
        const fresh = request.with(params);
        return count(filters.filtered(runnable(fresh.run(openMain(fresh, text)))));
      };
      const spelling = spellcheck(request, this.core.spellcheckField, count(filters.query()), hitsOf);
      if (spelling) result.spellcheck = spelling;
    }
    const debug = this.debug();
    return debug ? { ...result, debug } : result;
  }
}

/** Solr's response, without its header. */
export function select(request: SolrRequest, core: CoreParts): JsonObject {
  refuseLacking(request.params);
  const allowed = request.params.integer('timeAllowed', 0);
  if (allowed > 0) request.context.deadline = request.context.now + allowed;
  return new Selection(request, core).run();
}
