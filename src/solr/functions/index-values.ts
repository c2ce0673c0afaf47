import type { NumberType } from '../../expression/tree.js';
import { TermQuery } from '../../query/term-query.js';
import type { Query } from '../../query/query.js';
import { postingsOf, type FoundTerm, type Leaf } from '../../segment/searcher.js';
import { classic, classicIdf } from '../../similarity/classic.js';
import { decodeLength } from '../../similarity/norms.js';
import { bisect } from '../../support/arrays.js';
import { fail } from '../../support/errors.js';
import { floatText, shortestFloat } from '../../support/explanation.js';
import { hashText } from '../../support/hash-text.js';
import { compareTerms } from '../../support/utf8.js';
import { FieldQueries } from '../query/field-queries.js';
import type { SolrField } from '../schema/fields.js';
import { columnOf, keysReader, requireKeys } from '../schema/values.js';
import type { FunctionReader, FunctionTable } from './reader.js';
import { ALWAYS, op, shared, type Reader, type Source, type SourceKind } from './source.js';

/** A value that is read from each document. */
export function leafSource(
  reader: FunctionReader,
  label: string,
  kind: SourceKind,
  read: Reader<number>,
  exists?: Reader<number>,
): Source {
  const { meanings } = reader;
  const value = meanings.read(kind === 'date' ? 'long' : (kind as NumberType), read);
  return { kind, value, meanings, parts: [label], exists: exists ? meanings.read('boolean', exists) : ALWAYS };
}

/** Makes a cursor answer for documents in any order, by opening it anew whenever they go backwards. */
function rewinding<T>(open: () => T, read: (cursor: T, doc: number) => number): (doc: number) => number {
  let cursor: T;
  let last = Infinity;
  let value = 0;
  return (doc) => {
    if (doc < last) cursor = open();
    if (doc !== last) value = read(cursor, (last = doc));
    return value;
  };
}

/** A number that depends on the field's name and the document's id alone. */
function randomSource(reader: FunctionReader, name: string): Source {
  return leafSource(
    reader,
    name,
    'int',
    ({ segment }) =>
      (doc) =>
        hashText(segment.id(doc), hashText(name)) >>> 1,
  );
}

/** A field's value. Of several, `pick` takes the least or the greatest. */
export function fieldSource(reader: FunctionReader, field: SolrField, pick?: string): Source {
  const { name, kind } = field;
  if (kind === 'random') return randomSource(reader, name);
  if (kind === 'location') return { ...reader.vector([]), field, parts: [name] };
  requireKeys(field, 'functions', reader.path);
  if (field.multiValued && !pick) {
    fail('unsupported', `The field "${name}" is multiValued. Choose a value with field(${name},min).`, reader.path);
  }
  const last = pick === 'max';
  const exists: Reader<number> = (leaf) => {
    const starts = columnOf(field, leaf).column?.starts;
    return (doc) => +(!!starts && starts[doc] < starts[doc + 1]);
  };
  if (kind === 'text' || kind === 'string') {
    const shown = (leaf: Leaf): ((doc: number) => unknown) => {
      const keys = keysReader(field, leaf);
      return (doc) => keys(doc).at(-last);
    };
    const { meanings } = reader;
    return {
      kind: 'string',
      value: undefined,
      exists: meanings.read('boolean', exists),
      parts: [`str(${name})`],
      meanings,
      shown,
      field,
    };
  }
  const read: Reader<number> = (leaf) => {
    const { starts, values } = columnOf(field, leaf).column ?? {};
    return (doc) => (starts && starts[doc] < starts[doc + 1] ? values![last ? starts[doc + 1] - 1 : starts[doc]] : 0);
  };
  const label = `${kind === 'boolean' ? 'bool' : kind}(${name}${pick ? `,${pick.toUpperCase()}` : ''})`;
  return { ...leafSource(reader, label, kind as SourceKind, read, exists), field };
}

/** A query's score, which exists where it matches. */
export function querySource(reader: FunctionReader, query: Query, fallback: number): Source {
  const weight = query.weight(reader.request.context, 1, true);
  const scores = shared((leaf) =>
    rewinding(
      () => weight.scorer(leaf),
      (scorer, doc) => (scorer?.matches(doc) ? scorer.score() : NaN),
    ),
  );
  const mapped =
    (map: (score: number) => number): Reader<number> =>
    (leaf) => {
      const read = scores(leaf);
      return (doc) => map(read(doc));
    };
  const value = mapped((score) => (Number.isNaN(score) ? fallback : score));
  const exists = mapped((score) => +!Number.isNaN(score));
  const shown = mapped((score) => shortestFloat(Number.isNaN(score) ? fallback : score));
  return { ...leafSource(reader, `query(${query},def=${floatText(fallback)})`, 'float', value, exists), shown };
}

/** Reads a field and a word, which is analyzed if that leaves one term. */
function readTerm(reader: FunctionReader, name: string): [label: string, term: FoundTerm, field: SolrField] {
  const [field, text] = [reader.field(), reader.text()];
  const query = new FieldQueries(reader.request, field, reader.path).text(text, { phrase: true });
  const term = reader.request.context.searcher.findTerm(field.name, query instanceof TermQuery ? query.term : text);
  return [`${name}(${field.name},${text})`, term, field];
}

function frequencies(term: FoundTerm, map: (freq: number) => number): Reader<number> {
  return (leaf) =>
    rewinding(
      () => postingsOf(term, leaf),
      (postings, doc) => map(postings?.seek(doc) === doc ? postings.freq() : 0),
    );
}

function requireClassic(reader: FunctionReader, name: string, { field }: SolrField): void {
  if (field.similarity === classic) return;
  fail(
    'unsupported',
    `${name}() needs a field with ClassicSimilarityFactory, and "${field.name}" is not one.`,
    reader.path,
  );
}

/** The place of a document's value among those of all live documents, from the front or from the back. */
function ordinal(reader: FunctionReader, name: string): Source {
  const field = reader.field();
  const { kind } = fieldSource(reader, field);
  if (kind !== 'string' && kind !== 'boolean') {
    fail(
      'unsupported',
      `${name}() is not supported over the number field "${field.name}". Use the value itself.`,
      reader.path,
    );
  }
  const distinct = new Set<string>();
  for (const leaf of reader.request.context.searcher.leaves) {
    const keys = keysReader(field, leaf);
    leaf.segment.flags.forEach((flags, doc) => flags || keys(doc).forEach((key) => distinct.add(String(key))));
  }
  const sorted = [...distinct].sort(compareTerms);
  const read: Reader<number> = (leaf) => {
    const keys = keysReader(field, leaf);
    return (doc) => {
      const [key] = keys(doc);
      const place = key === undefined ? -1 : bisect(sorted.length, (i) => compareTerms(sorted[i], String(key)) < 0);
      return name === 'ord' ? place : sorted.length - place - 1;
    };
  };
  // In Solr the first value's `ord`, which is 0, does not exist.
  const source = leafSource(reader, `${name}(${field.name})`, 'int', read);
  return name === 'ord' ? { ...source, exists: op('!=', source.value!, { value: 0 }) } : source;
}

export function indexFunctions(): FunctionTable {
  const fixed = (reader: FunctionReader, label: string, kind: SourceKind, value: number): Source =>
    leafSource(reader, label, kind, () => () => value);
  const size: FunctionTable[string] = (reader, name) =>
    fixed(reader, `${name}()`, 'int', reader.request.context.searcher.size);
  const totalTermFreq: FunctionTable[string] = (reader) => {
    const [label, term] = readTerm(reader, 'totaltermfreq');
    return fixed(reader, label, 'long', term.totalTermFreq);
  };
  const sumTotalTermFreq: FunctionTable[string] = (reader) => {
    const { name } = reader.field();
    const sum = reader.request.context.searcher.fieldStatistics(name).sumTotalTermFreq;
    return fixed(reader, `sumtotaltermfreq(${name})`, 'long', sum);
  };
  return {
    numdocs: size,
    maxdoc: size,
    ord: ordinal,
    rord: ordinal,
    totaltermfreq: totalTermFreq,
    ttf: totalTermFreq,
    sumtotaltermfreq: sumTotalTermFreq,
    sttf: sumTotalTermFreq,
    top: (reader) => reader.source(),
    query: (reader) => querySource(reader, reader.query(), reader.more() ? reader.float() : 0),
    field(reader) {
      const field = reader.field();
      const pick = reader.more() ? reader.text().toLowerCase() : undefined;
      if (pick && pick !== 'min' && pick !== 'max') reader.scanner.expected('min or max');
      return fieldSource(reader, field, pick);
    },
    docfreq(reader, name) {
      const [label, term] = readTerm(reader, name);
      return fixed(reader, label, 'int', term.docFreq);
    },
    termfreq(reader, name) {
      const [label, term] = readTerm(reader, name);
      return leafSource(reader, label, 'int', frequencies(term, Number));
    },
    tf(reader, name) {
      const [label, term, field] = readTerm(reader, name);
      requireClassic(reader, name, field);
      return leafSource(
        reader,
        label,
        'float',
        frequencies(term, (freq) => Math.fround(Math.sqrt(freq))),
      );
    },
    idf(reader, name) {
      const [label, term, field] = readTerm(reader, name);
      requireClassic(reader, name, field);
      return fixed(reader, label, 'double', classicIdf(term.docFreq, reader.request.context.searcher.size));
    },
    norm(reader, name) {
      const field = reader.field();
      requireClassic(reader, name, field);
      return leafSource(reader, `norm(${field.name})`, 'float', ({ segment }) => {
        const norms = segment.terms.get(field.name)?.data.norms;
        return (doc) => Math.fround(1 / Math.sqrt(Math.max(1, decodeLength(norms?.[doc] ?? 1))));
      });
    },
  };
}
