import { distancesReader, pickValue } from '../../query/column-values.js';
import { fail } from '../../support/errors.js';
import { distance, readPoint } from '../../support/geo.js';
import { getOwn } from '../../support/json.js';
import { leafSource } from './index-values.js';
import { textReader } from './logic.js';
import type { FunctionReader, FunctionTable } from './reader.js';
import { ALWAYS, type Source } from './source.js';
import { stringSimilarities } from './string-similarity.js';

const numbersIn = (args: readonly Source[]): Source[] => args.flatMap((arg) => (arg.field ? arg : (arg.items ?? arg)));

/** The distance between the two halves of the remaining arguments. `finish` takes the gaps between them. */
function between(reader: FunctionReader, name: string, finish: (gaps: number[]) => number): Source {
  const args = numbersIn(reader.list());
  if (args.length % 2 || !args.length) reader.scanner.expected('two points with as many numbers each');
  const half = args.length / 2;
  const apply = (values: readonly number[]): number =>
    finish(values.slice(half).map((value, i) => Math.abs(values[i] - value)));
  const value = reader.meanings.call(
    'double',
    apply,
    args.map((arg) => reader.as('double', arg)),
  );
  return reader.build(name, args, 'double', value, ALWAYS);
}

const sumOfPowers = (gaps: readonly number[], power: number): number =>
  gaps.reduce((sum, gap) => sum + gap ** power, 0);

/** Kilometres from a point to a field's nearest one. Either may come from the parameters `pt` and `sfield`. */
function geodist(reader: FunctionReader, name: string): Source {
  const { params, request, path } = reader;
  const args = numbersIn(reader.list());
  const numbers = args.filter((arg) => arg.field?.kind !== 'location');
  let field = args.find((arg) => arg.field?.kind === 'location')?.field;
  if (!field && numbers.length === 4) {
    const trees = numbers.map((arg) => reader.as('double', arg));
    const value = reader.meanings.call('double', ([a, b, c, d]) => distance([a, b], c, d) / 1000, trees);
    return reader.build(name, args, 'double', value, ALWAYS);
  }
  field ??= request.schema.get(params.required('sfield'), ['sfield']);
  if (field.kind !== 'location')
    fail('unsupported', `geodist() needs a location field, and "${field.name}" is not one.`, path);
  const point = readPoint(numbers.length ? numbers.map((arg) => arg.constant).join(',') : params.required('pt'), path);
  const { name: fieldName } = field;
  return leafSource(reader, `geodist(${fieldName},${point})`, 'double', (leaf) => {
    const read = distancesReader(leaf, fieldName, point);
    return (doc) => {
      const metres = pickValue(read(doc), 'min');
      return metres >= 0 ? metres / 1000 : Infinity;
    };
  });
}

function strdist(reader: FunctionReader, name: string): Source {
  const args = [reader.source(), reader.source()];
  const measure = reader.text().toLowerCase();
  const size = reader.more() ? reader.float() : 2;
  if (!(size >= 1 && size <= 100) || size % 1) reader.scanner.expected('a gram size from 1 to 100');
  const similarity =
    getOwn(stringSimilarities(), measure) ??
    fail('unsupported', 'strdist() measures by edit, jw or ngram.', reader.path);
  const value = reader.meanings.read('float', (leaf) => {
    const [left, right] = args.map((arg) => textReader(arg, leaf));
    return (doc) => {
      const [a, b] = [left(doc), right(doc)];
      return a === undefined || b === undefined ? +(a === b) : Math.fround(similarity(a, b, size));
    };
  });
  return reader.build(name, args, 'float', value);
}

export function distances(): FunctionTable {
  return {
    geodist,
    strdist,
    vector: (reader) => reader.vector(reader.list()),
    sqedist: (reader, name) => between(reader, name, (gaps) => sumOfPowers(gaps, 2)),
    dist(reader, name) {
      const power = reader.scanner.take(/Infinity\s*,/y) ? Infinity : reader.float();
      return between(reader, name, (gaps) => {
        if (power === Infinity) return Math.max(...gaps);
        return power ? sumOfPowers(gaps, power) ** (1 / power) : gaps.filter(Boolean).length;
      });
    },
  };
}
