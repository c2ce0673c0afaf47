import { failAtLine } from '../support/decode-text.js';
import { fail, nearest, show } from '../support/errors.js';
import { getOwn, setOwn, type JsonObject } from '../support/json.js';
import { Options, toNumber } from '../support/options.js';

/** A document from a format that has only text. A field that is given more than once has several values. */
export interface TextRecord {
  line: number;
  fields: Map<string, (string | TextRecord)[]>;
}

export type ColumnType = 'string' | 'number' | 'boolean';

const NO_VALUE = /^(?:|n\/?a|nan|null|none|#n\/a|\\N)$/i;
const BOOLEAN = /^(?:true|false)$/i;

/**
 * Whether reading the text as a number loses nothing. Leading zeros, a plus sign, more digits than a double holds, and
 * a bare exponent as in `12E3` mark a code.
 */
function isPlainNumber(text: string): boolean {
  const match = /^-?(0|[1-9]\d*|(?=\.))(?:\.(\d+)(?:e[-+]?\d+)?|e[-+]\d+)?$/i.exec(text);
  if (!match || !Number.isFinite(+text)) return false;
  return /[.e]/i.test(text) ? match[1].length < 16 : Number.isSafeInteger(+text);
}

/** With a decimal comma, a point groups thousands. Text with any other point is no number. */
function withDecimalPoint(text: string): string {
  if (/^-?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/.test(text)) text = text.replaceAll('.', '');
  return text.includes('.') ? 'text' : text.replace(',', '.');
}

/** Whether some column is all numbers with a comma that cannot be grouping thousands. */
function showsDecimalComma(columns: Iterable<string[]>): boolean {
  const decisive = (cell: string): boolean => cell.includes(',') && !/^-?[1-9]\d{0,2},\d{3}$/.test(cell);
  const fits = (cell: string): boolean => NO_VALUE.test(cell) || isPlainNumber(withDecimalPoint(cell));
  return [...columns].some((cells) => cells.some(decisive) && cells.every(fits));
}

function collectColumns(records: readonly TextRecord[], split: Options, columns: Map<string, string[]>): void {
  for (const { fields } of records) {
    for (const [name, given] of fields) {
      const separator = getOwn(split.values, name) === undefined ? '' : split.string(name);
      const pieces = (text: string): string[] => text.split(separator).flatMap((piece) => piece.trim() || []);
      const values = separator
        ? given.flatMap<string | TextRecord>((value) => (typeof value === 'string' ? pieces(value) : value))
        : given;
      fields.set(name, values);
      const column = columns.get(name) ?? [];
      columns.set(name, column);
      for (const value of values) {
        if (typeof value === 'string') column.push(value.trim());
        else collectColumns([value], split, columns);
      }
    }
  }
}

export interface TextRecords {
  records: TextRecord[];
  /** The header's names. A name that is there twice is an array in every document. */
  names?: readonly string[];
  /** Spreadsheets write semicolons where the comma is the decimal mark. */
  mayUseDecimalComma?: boolean;
}

/** Gives each field one type for the whole file, so that a film called 1917 stays a title. */
export function typeRecords({ records, names, mayUseDecimalComma }: TextRecords, options: Options): JsonObject[] {
  const byColumn = (key: string): Options => {
    const values = key === 'types' && options.values.types === false ? {} : options.object(key);
    for (const name of names ? Object.keys(values) : []) {
      if (names?.includes(name)) continue;
      fail('unknown_name', `No column is named ${show(name)}. ${nearest(name, names ?? [])}`, [key, name]);
    }
    return new Options(values, [key], Object.keys(values));
  };
  const [declared, split] = [byColumn('types'), byColumn('split')];
  const columns = new Map<string, string[]>();
  collectColumns(records, split, columns);
  const usualMark = mayUseDecimalComma && showsDecimalComma(columns.values()) ? ',' : '.';
  const spell = options.choice('decimal', ['.', ','], usualMark) === ',' ? withDecimalPoint : (text: string) => text;
  const idField = options.string('idField', 'id');

  function typeOf(name: string, all: string[]): ColumnType {
    if (getOwn(declared.values, name)) return declared.choice(name, ['string', 'number', 'boolean']);
    const cells = all.filter((cell) => !NO_VALUE.test(cell));
    if (options.values.types === false || !cells.length) return 'string';
    if (name === idField) return all.every((id) => /^\d+$/.test(id) && isPlainNumber(id)) ? 'number' : 'string';
    if (cells.every((cell) => BOOLEAN.test(cell))) return 'boolean';
    return cells.every((cell) => isPlainNumber(spell(cell))) ? 'number' : 'string';
  }
  const types = new Map([...columns].map(([name, cells]) => [name, typeOf(name, cells)]));
  const lists = new Set(Object.keys(split.values));
  const seen = new Set<string>();
  for (const name of names ?? []) (seen.has(name) ? lists : seen).add(name);

  function convert(value: string, name: string, line: number): unknown[] {
    const type = types.get(name);
    const text = value.trim();
    if (type === 'string') return [value];
    if (NO_VALUE.test(text)) return [];
    if (type === 'boolean' && BOOLEAN.test(text)) return [text.toLowerCase() === 'true'];
    const number = type === 'number' ? toNumber(spell(text)) : NaN;
    return Number.isFinite(number) ? [number] : failAtLine(line, `${show(value)} in ${show(name)} is not a ${type}.`);
  }
  function toDocument({ fields, line }: TextRecord): JsonObject {
    const document = {};
    for (const [name, given] of fields) {
      const values = given.flatMap((value) =>
        typeof value === 'string' ? convert(value, name, line) : toDocument(value),
      );
      if (values.length) setOwn(document, name, values.length > 1 || lists.has(name) ? values : values[0]);
    }
    return document;
  }
  return records.map(toDocument);
}

export function addValue({ fields }: TextRecord, name: string, value: string | TextRecord): void {
  if (!fields.get(name)?.push(value)) fields.set(name, [value]);
}
