import type { Expression } from '../../expression/tree.js';
import { matchNone } from '../../query/constant.js';
import type { Query } from '../../query/query.js';
import { fail, nearest, show, type Path } from '../../support/errors.js';
import { doubleText } from '../../support/explanation.js';
import { getOwn } from '../../support/json.js';
import { checkLimit } from '../../support/limits.js';
import { readPairs, type Params } from '../params.js';

import type { SolrRequest } from '../request.js';
import { NAME, Scanner } from '../scanner.js';
import type { SolrField } from '../schema/fields.js';
import { arithmetic } from './arithmetic.js';
import { distances } from './distances.js';
import { fieldSource, indexFunctions, querySource } from './index-values.js';
import { logic } from './logic.js';
import { allOf, ALWAYS, Meanings, numberTree, treeSize, type Source, type SourceKind } from './source.js';

/** Reads a function's arguments, which follow in `reader`, and builds it. */
export type FunctionTable = Readonly<Record<string, (reader: FunctionReader, name: string) => Source>>;

let functions: FunctionTable | undefined;

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;

/** Parses Solr's function syntax. Each method that reads an argument also takes the comma after it. */
export class FunctionReader {
  readonly path: Path;

  constructor(
    readonly request: SolrRequest,
    readonly params: Params,
    readonly scanner: Scanner,
    readonly meanings = new Meanings(),
  ) {
    this.path = scanner.path;
  }

  more(): boolean {
    return !['', ')'].includes(this.scanner.peek());
  }

  private done<T>(argument: T): T {
    this.scanner.accept(',');
    return argument;
  }

  /** The value of the parameter, if `$name` comes next. */
  private reference(): string | undefined {
    if (!this.scanner.accept('$')) return undefined;
    const name = this.scanner.take(NAME) ?? this.scanner.expected('the name of a parameter');
    return this.params.get(name) ?? fail('invalid_option', `The parameter ${show(name)} is missing.`, this.path);
  }

  /** A word, quoted text or a parameter's value, as it is written. */
  text(): string {
    const { scanner } = this;
    return this.done(
      this.reference() ?? scanner.quoted() ?? scanner.take(/[^\s,)]+/y) ?? scanner.expected('an argument'),
    );
  }

  field(): SolrField {
    return this.request.schema.get(this.text(), this.path);
  }

  /** A constant, rounded to 32 bits. */
  float(): number {
    const text = this.text();
    return new Scanner(text, this.path).take(NUMBER) === text.trim()
      ? Math.fround(+text)
      : this.scanner.expected('a number');
  }

  /** `$name`, or local parameters with the query in `v`. */
  query(): Query {
    const { scanner, request, path } = this;
    let text: string | undefined;
    if (scanner.accept('$')) text = this.params.get(scanner.take(NAME) ?? '') ?? '';
    else {
      const start = scanner.at;
      scanner.expect('{!');
      if (readPairs(scanner, '}', request.params).get('v') === undefined) scanner.expected('the query in v');
      text = scanner.text.slice(start, scanner.at).trim();
    }
    return this.done(request.parse(text, path) ?? matchNone(''));
  }

  /** Reads one function, field or constant, and nothing after it. */
  one(): Source {
    const { scanner, request, path } = this;
    request.count(1, path);
    const number = scanner.take(NUMBER);
    if (number) return this.constant(+number, /^[-+]?\d+$/.test(number) ? 'long' : 'double');
    const quoted = scanner.quoted();
    if (quoted !== undefined) return this.constant(quoted, 'string');
    const referred = this.reference();
    if (referred !== undefined) return request.nested(path, () => this.whole(referred));
    const name = scanner.take(NAME) ?? scanner.expected('a function, a field or a number');
    if (!scanner.accept('(')) {
      if (name === 'true' || name === 'false') return this.constant(+(name === 'true'), 'boolean');
      return fieldSource(this, request.schema.get(name, path));
    }
    functions ??= { ...arithmetic(), ...logic(), ...indexFunctions(), ...distances() };
    const build =
      getOwn(functions, name) ??
      fail(
        'unsupported',
        `The function ${show(name)} is unknown or unsupported. ${nearest(name, Object.keys(functions))}`,
        path,
      );
    const source = request.nested(path, () => build(this, name));
    scanner.expect(')');
    checkLimit(
      request.context.limits,
      'expressionSize',
      treeSize(source.value ?? ALWAYS) + treeSize(source.exists),
      path,
    );
    return source;
  }

  /** A parameter's whole value: a function, a list of them, or a query with local parameters. */
  whole(text: string): Source {
    if (text.startsWith('{!')) {
      const parsing = this.request.open(text, this.path, 'func');
      if (parsing.type !== 'func') return querySource(this, this.request.run(parsing) ?? matchNone(''), 0);
      text = parsing.text;
    }
    const scanner = new Scanner(text, this.path);
    const reader = new FunctionReader(this.request, this.params, scanner, this.meanings);
    const items = reader.list();
    if (scanner.peek() || !items.length) scanner.expected(items.length ? 'the end' : 'a function');
    return items.length > 1 ? this.vector(items) : items[0];
  }

  source(): Source {
    return this.done(this.one());
  }

  /** All remaining arguments. A list that a parameter or `vector` gives stays one. */
  list(): Source[] {
    const items: Source[] = [];
    while (this.more()) items.push(this.source());
    return items;
  }

  vector(items: readonly Source[]): Source {
    const shown = (): never =>
      fail('unsupported', 'A list of values can only be an argument of a distance.', this.path);
    return { ...this.build('vector', items, 'string', undefined), items, shown };
  }

  constant(constant: number | string, kind: SourceKind): Source {
    const { meanings } = this;
    if (typeof constant === 'string') {
      const shown = () => (): string => constant;
      return { kind, constant, meanings, value: undefined, exists: ALWAYS, parts: [`literal(${constant})`], shown };
    }
    const text =
      kind === 'boolean' ? !!constant : kind === 'double' || kind === 'float' ? doubleText(constant) : constant;
    const value: Expression = { value: constant, type: kind === 'date' || kind === 'string' ? 'long' : kind };
    return { kind, constant, meanings, value, exists: ALWAYS, parts: [`const(${text})`] };
  }

  as(type: 'float' | 'double', source: Source): Expression {
    return numberTree(source, type, this.path);
  }

  /** A function of `args`, which by default exists where they all do. */
  build(
    name: string,
    args: readonly Source[],
    kind: SourceKind,
    value: Expression | undefined,
    exists = allOf(
      '&&',
      args.map((arg) => arg.exists),
    ),
  ): Source {
    const parts = [`${name}(`, ...args.flatMap((arg, i) => (i ? [',', arg] : [arg])), ')'];
    return { kind, value, exists, parts, meanings: this.meanings };
  }
}

/** Parses a text that is one function. */
export function parseFunction(request: SolrRequest, text: string, path: Path, params = request.params): Source {
  return new FunctionReader(request, params, new Scanner('', path)).whole(text);
}
