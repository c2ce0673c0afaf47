import { sourceValues } from '../schema/source-values.js';
import type { RankedDoc } from '../search/plan.js';
import { fail, nearest } from '../support/errors.js';
import { getOwn, matchesGlob, setOwn, toArray, type JsonObject } from '../support/json.js';
import { FunctionReader } from './functions/reader.js';
import { shownReader } from './functions/source.js';
import { readPairs, type Params } from './params.js';
import type { SolrRequest } from './request.js';
import { Scanner } from './scanner.js';
import { compareKeys, keyValue, type Key } from './schema/values.js';

/** Gives one value for each document of a page. Undefined leaves it out. */
export type Column = (docs: readonly RankedDoc[]) => readonly unknown[];

/** The `[name ...]` items of `fl`, by name. */
export type Transformers = Readonly<Record<string, (local: Params) => Column>>;

/** A name, a pattern or a number that ends where the item does. */
const PLAIN = /[\p{L}\p{N}_*?][-\p{L}\p{N}_$.*?]*(?=[\s,]|$)/uy;

/** Reads `fl`, and makes the documents of a response. */
export class FieldList {
  /** Whether scores are shown, by any name. */
  wantsScores = false;
  private readonly patterns: string[] = [];
  /** Stored fields, each with the key to show it under. */
  private readonly named: [key: string, name: string][] = [];
  private readonly columns: [key: string, column: Column][] = [];

  constructor(
    private readonly request: SolrRequest,
    transformers: Transformers,
  ) {
    for (const text of request.params.all('fl')) {
      const scanner = new Scanner(text, ['fl']);
      while ((scanner.take(/[\s,]*/y), scanner.peek())) this.readItem(scanner, transformers);
    }
    if (!request.params.all('fl').some((text) => /[^\s,]/.test(text))) this.patterns.push('*');
  }

  private readItem(scanner: Scanner, transformers: Transformers): void {
    const { request } = this;
    request.count(1, ['fl']);
    const alias = scanner
      .take(/[\p{L}_][-\p{L}\p{N}_$.]*\s*:/uy)
      ?.slice(0, -1)
      .trim();
    scanner.peek();
    const start = scanner.at;
    const name = scanner.take(PLAIN);
    if (name === 'score') {
      this.wantsScores = true;
      this.columns.push([alias ?? name, (docs) => docs.map(({ score }) => keyValue('float', score))]);
    } else if (name && /[*?]/.test(name)) this.patterns.push(name);
    else if (name && !/^[\d.]+$/.test(name)) this.named.push([alias ?? name, name]);
    else if (!name && scanner.accept('[')) {
      const local = readPairs(scanner, ']', request.params);
      const type = local.get('type') ?? '';
      const hint = nearest(type, Object.keys(transformers));
      const create =
        getOwn(transformers, type) ?? fail('unsupported', `[${type}] is unknown or unsupported. ${hint}`, ['fl']);
      this.columns.push([alias ?? `[${type}]`, create(local)]);
    } else {
      scanner.at = start;
      const reader = new FunctionReader(request, request.params, scanner);
      const embedded = scanner.accept('{!') && readPairs(scanner, '}', request.params);
      if (embedded && embedded.get('v') === undefined) scanner.at = scanner.text.length;
      const source = embedded ? reader.whole(scanner.text.slice(start, scanner.at)) : reader.one();
      const column: Column = (docs) => {
        const readers: ((doc: number) => unknown)[] = [];
        return docs.map(({ leaf, doc }) => (readers[leaf.index] ??= shownReader(source, leaf))(doc));
      };
      this.columns.push([alias ?? scanner.text.slice(start, scanner.at).trim(), column]);
    }
  }

  /** A field's value as Solr returns it. One that only has docValues comes back sorted. */
  private valueOf(source: JsonObject, name: string, byName: boolean): unknown {
    const { schema } = this.request;
    const value = getOwn(source, name);
    if (!schema.declarations) {
      const field = value === undefined && name.includes('.') && schema.schema.fields.get(name);
      const values = field ? sourceValues(schema.schema, field, source) : [];
      return value ?? (values.length > 1 ? values : values[0]);
    }
    const field = schema.declaration(name);
    if (field?.stored || value === undefined) return value;
    if (!field?.docValues || !(byName || field.useDocValuesAsStored)) return undefined;
    if (!field.multiValued) return value;
    const values = toArray(value as Key);
    return (field.kind === 'string' ? [...new Set(values)] : values).toSorted(compareKeys);
  }

  documents(docs: readonly RankedDoc[]): JsonObject[] {
    const { patterns, named } = this;
    const { keepsSource } = this.request.context.schema;
    const idField = this.request.schema.idField;
    const fits = (pattern: string, name: string): boolean =>
      pattern.includes('?') ? fitsWithMarks(pattern, name) : matchesGlob(pattern, name);
    const columns = this.columns.map(([key, column]) => [key, column(docs)] as const);
    return docs.map(({ leaf, doc }, i) => {
      const reads = keepsSource && (patterns.length || named.length);
      const source = reads ? (JSON.parse(leaf.segment.source(doc)) as JsonObject) : { [idField]: leaf.segment.id(doc) };
      const shown: JsonObject = {};
      const put = (key: string, value: unknown): unknown => value === undefined || setOwn(shown, key, value);
      for (const name of Object.keys(source)) {
        const byName = named.some(([key, wanted]) => key === name && wanted === name);
        if (byName || patterns.some((pattern) => fits(pattern, name))) put(name, this.valueOf(source, name, false));
      }
      for (const [key, name] of named) put(key, this.valueOf(source, name, !patterns.length || patterns.includes('*')));
      for (const [key, values] of columns) put(key, values[i]);
      return shown;
    });
  }
}

/** Whether a name fits a pattern in which `*` stands for any text and `?` for one character. */
function fitsWithMarks(pattern: string, name: string): boolean {
  let ends = [0];
  for (const unit of pattern.split('')) {
    if (unit !== '*')
      ends = ends.filter((at) => at < name.length && (unit === '?' || name[at] === unit)).map((at) => at + 1);
    else if (ends.length) ends = Array.from({ length: name.length - ends[0] + 1 }, (_, i) => ends[0] + i);
  }
  return ends.includes(name.length);
}
