import type { QueryContext } from '../query/context.js';
import { dateParser } from '../schema/date-parser.js';
import { DEFAULT_DATE_FORMAT } from '../schema/date-type.js';
import { requireDocValues, type Field } from '../schema/field.js';
import { toText } from '../schema/string-types.js';
import type { Column } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import { grow } from '../support/arrays.js';
import { dateFormat } from '../support/dates-format.js';
import { readZone } from '../support/dates.js';
import { fail, type Path } from '../support/errors.js';
import { expected, toNumber, type Options } from '../support/options.js';
import { sizeOf, type DocSet } from './doc-set.js';

/** A value of a keyword field, or of a number, date or boolean field. */
export type Key = string | number;

/** The values that an aggregation reads. An unmapped field has none. */
export interface ValueSource {
  readonly name: string;
  readonly field: Field | undefined;
  /** Stands in for the value of a document that has none. */
  readonly missing: Key | undefined;
  /** Reads a value that the request gives, such as a bound. */
  parse(value: unknown, path: Path): Key;
  /** Present for dates and booleans, whose numbers are shown as text too. */
  readonly format?: (value: number) => string;
}

export const SOURCE_OPTIONS = ['field', 'missing', 'format', 'time_zone'];

/** What an aggregation can do with values: only count them, or treat them as numbers or as dates. */
export type ValueKind = 'any' | 'number' | 'date';

export function readSource(context: QueryContext, options: Options, kind: ValueKind): ValueSource {
  const name = options.string('field');
  const field = context.schema.field(name);
  const at = options.at('field');
  if (field && !requireDocValues(field, 'aggregations', at).toNumber && (kind !== 'any' || !field.toTerm)) {
    fail('unsupported', `The ${field.type} field "${name}" has no values that this aggregation can use.`, at);
  }
  let format: ValueSource['format'];
  let parse: ValueSource['parse'] = (value, path) => {
    if (field ? !field.toNumber : kind === 'any' && typeof value !== 'number') return toText(name, value, path);
    const number = toNumber(value);
    return Number.isFinite(number) ? number : (field?.toNumber!(value, path) ?? expected('a number', value, path));
  };
  if (field?.type === 'date' || kind === 'date') {
    const spec = options.string('format', (field?.mapping.format as string | undefined) ?? DEFAULT_DATE_FORMAT);
    const timeZone = options.string('time_zone', '') || undefined;
    const zone = readZone(timeZone, options.at('time_zone'));
    const printer = dateFormat(spec, options.at('format'));
    const parser = dateParser(spec, options.at('format'));
    format = (time) => (Math.abs(time) < 8e15 ? printer.format(Math.trunc(time), zone) : String(time));
    parse = (value, path) => {
      const time = typeof value === 'string' ? parser(value, path, { now: context.now, timeZone }) : value;
      const number = Number(time instanceof Date || typeof time === 'number' ? time : NaN);
      return Math.abs(number) < 8e15 ? number : expected(`a date as ${spec}`, value, path);
    };
  } else {
    for (const key of ['format', 'time_zone']) {
      if (field && options.has(key)) fail('unsupported', `"${key}" is for date fields only.`, options.at(key));
    }
    if (field?.type === 'boolean') format = (value) => String(!!value);
  }
  const missing = options.has('missing') ? parse(options.get('missing'), options.at('missing')) : undefined;
  return { name, field, missing, parse, format };
}

const emptyColumns = /* @__PURE__ */ new WeakMap<object, Column>();

export function columnOf({ name }: ValueSource, { segment }: Leaf): Column {
  let column = segment.columns.get(name) ?? emptyColumns.get(segment);
  if (!column) {
    emptyColumns.set(segment, (column = { starts: new Uint32Array(segment.size + 1), values: new Uint32Array(0) }));
  }
  return column;
}

/** Every value of the documents, repeats included. For a keyword field only their number means anything. */
export function numbersOf(set: DocSet, source: ValueSource): Float64Array {
  const { missing } = source;
  let numbers = new Float64Array(sizeOf(set));
  let length = 0;
  for (const { leaf, docs } of set) {
    const { starts, values } = columnOf(source, leaf);
    for (let i = 0; i < docs.length; i++) {
      const end = starts[docs[i] + 1];
      let at = starts[docs[i]];
      numbers = grow(numbers, length + (end - at || 1));
      if (at === end && missing !== undefined) numbers[length++] = +missing;
      while (at < end) numbers[length++] = values[at++];
    }
  }
  return length < numbers.length ? numbers.subarray(0, length) : numbers;
}

/** `{ [name]: value }`, with `name_as_string` beside it if the source has a format. */
export function shown(source: ValueSource, name: string, value: Key | null): Record<string, Key | null> {
  const text = typeof value === 'number' && source.format?.(value);
  return text ? { [name]: value, [`${name}_as_string`]: text } : { [name]: value };
}
