import type { TextOrBytes } from '../support/decode-text.js';
import { fail } from '../support/errors.js';
import { expected, Options } from '../support/options.js';
import { fileText, type FileOptions } from './file-text.js';
import { bulkDocuments, isBulk, jsonDocuments, spreadBulk } from './json-documents.js';
import { readJsonValues } from '../support/json-values.js';
import { solrXmlRecords, tableRecords } from './text-records.js';
import { typeRecords, type ColumnType } from './typing.js';

const FORMATS = ['json', 'jsonl', 'ndjson', 'bulk', 'csv', 'tsv', 'xml', 'solr-xml'] as const;
const TEXT_OPTIONS = ['delimiter', 'decimal', 'types', 'split'];

export interface ReadDocumentsOptions extends FileOptions {
  /** Detected from the content unless given. `ndjson` is JSON Lines or a bulk request, and `xml` is `solr-xml`. */
  format?: (typeof FORMATS)[number];
  /** The field that takes the `_id` of a bulk action or a search hit. The default is `id`. */
  idField?: string;
  /** CSV's delimiter. Detected unless given. */
  delimiter?: string;
  /** The decimal mark in CSV, TSV and XML. */
  decimal?: '.' | ',';
  /** Types for the named columns of CSV, TSV and XML, in place of detected ones. `false` keeps everything as text. */
  types?: Readonly<Record<string, ColumnType>> | false;
  /** Columns that hold lists, each with its separator, as in `{ genre: ',' }`. */
  split?: Readonly<Record<string, string>>;
}

/** A comment counts as JSON, so that the error says what is wrong with it. `[id],[title]` is a CSV header. */
function detectFormat(text: string): 'json' | 'xml' | 'csv' {
  const start = text.trimStart();
  if (/^(?:\{|\[(?![a-z][\w ]*\][,;\t])|\/[/*])/i.test(start)) return 'json';
  return start.startsWith('<') ? 'xml' : 'csv';
}

/** The documents in a JSON, JSON Lines, bulk NDJSON, CSV, TSV or Solr XML file, ready for `index.add`. */
export function readDocuments<Doc = Record<string, unknown>>(
  input: TextOrBytes,
  settings: ReadDocumentsOptions = {},
): Doc[] {
  const options = new Options(settings, [], ['format', 'encoding', 'idField', ...TEXT_OPTIONS]);
  const text = fileText(input, options);
  const format = options.choice('format', FORMATS, detectFormat(text));
  if (!text.trim()) fail('invalid_file', 'The file is empty. Check the export that wrote it.');
  const refuse = (keys: string[]): void => {
    const key = keys.find((name) => options.has(name));
    if (key) fail('invalid_option', `"${key}" does not apply to ${format}. Leave it out.`, [key]);
  };

  if (format === 'csv' || format === 'tsv') {
    const delimiter = options.has('delimiter') ? options.string('delimiter') : format === 'tsv' ? '\t' : undefined;
    if (delimiter !== undefined && !/^[^"\n]$/.test(delimiter)) expected('one character', delimiter, ['delimiter']);
    return typeRecords(tableRecords(text, delimiter), options) as Doc[];
  }
  if (format === 'xml' || format === 'solr-xml') {
    refuse(['delimiter']);
    return typeRecords(solrXmlRecords(text), options) as Doc[];
  }
  refuse(TEXT_OPTIONS);
  const values = spreadBulk(readJsonValues(text));
  const idField = options.string('idField', 'id');
  const bulk = format === 'bulk' || (format !== 'jsonl' && isBulk(values));
  return (bulk ? bulkDocuments(values, idField) : jsonDocuments(values, idField, format === 'json')) as Doc[];
}
