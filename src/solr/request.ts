import type { QueryContext } from '../query/context.js';
import type { Query } from '../query/query.js';
import { readZone } from '../support/dates.js';
import { fail, nearest, show, type Path } from '../support/errors.js';
import { getOwn } from '../support/json.js';
import { checkLimit } from '../support/limits.js';
import type { Clock } from './dates.js';
import { splitLocalParams, type Params } from './params.js';
import type { SolrSchema } from './schema/fields.js';

/** One query string on its way to a parser. */
export interface Parsing {
  readonly request: SolrRequest;
  /** Without its local parameters. */
  readonly text: string;
  readonly type: string;
  readonly local: Params;
  /** The local parameters, and under them the request's. */
  readonly params: Params;
  readonly path: Path;
  /** A parser sets these where only a part of its query is highlighted, and by default in only some fields. */
  highlight?: { query: Query | undefined; fields: string[] };
}

/** Gives undefined where the text leaves nothing to search for. */
export type Parser = (parsing: Parsing) => Query | undefined;

/** What everything in one request is read against. */
export class SolrRequest {
  readonly clock: Clock;
  /** How much has been built so far. A parser that starts over may put it back. */
  clauses = 0;
  private depth = 0;

  constructor(
    readonly context: QueryContext,
    readonly schema: SolrSchema,
    readonly params: Params,
    private readonly parsers: Readonly<Record<string, Parser>>,
    clock?: Clock,
  ) {
    this.clock = clock ?? { now: params.integer('NOW', context.now), zone: readZone(params.get('TZ'), ['TZ']) };
  }

  /** The same request at the same instant, with other parameters. */
  with(params: Params): SolrRequest {
    return new SolrRequest(this.context, this.schema, params, this.parsers, this.clock);
  }

  count(clauses: number, path: Path): void {
    checkLimit(this.context.limits, 'clauseCount', (this.clauses += clauses), path);
  }

  /** Runs one level of anything that nests, which includes parameters that refer to each other. */
  nested<T>(path: Path, read: () => T): T {
    checkLimit(this.context.limits, 'queryDepth', this.depth + 1, path);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** Splits off the local parameters, which may name a parser in place of `type`. `plain` text has none. */
  open(source: string, path: Path, type = 'lucene', plain = false): Parsing {
    const [local, text] = splitLocalParams(plain ? '' : source, this.params, path);
    const params = local.over(this.params);
    return { request: this, text: plain ? source : text, type: local.get('type') ?? type, local, params, path };
  }

  run(parsing: Parsing): Query | undefined {
    const { type, path } = parsing;
    const parser = getOwn(this.parsers, type);
    if (!parser) {
      const hint = nearest(type, Object.keys(this.parsers));
      fail('unsupported', `The query parser ${show(type)} is unknown or unsupported here. ${hint}`, path);
    }
    this.count(1, path);
    return this.nested(path, () => parser(parsing));
  }

  parse(source: string, path: Path, type?: string): Query | undefined {
    return this.run(this.open(source, path, type));
  }
}
