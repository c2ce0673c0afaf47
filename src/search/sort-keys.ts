import { distancesReader, pickValue, VALUE_MODES, valuesReader, type ValuesReader } from '../query/column-values.js';
import type { QueryContext } from '../query/context.js';
import { geoField, readFieldAmong } from '../query/geo-queries.js';
import { childrenOf, endOf } from '../query/nested-docs.js';
import { currentScope, inScope, readNestedPath } from '../query/nested-scope.js';
import { readScoreScript } from '../query/score-functions.js';
import { requireDocValues } from '../schema/field.js';
import { toText } from '../schema/string-types.js';
import type { Leaf } from '../segment/searcher.js';
import { bisect } from '../support/arrays.js';
import { fail, nearest, show, type Path } from '../support/errors.js';
import { shortestFloat } from '../support/explanation.js';
import { METRES, readAmount, readPoint } from '../support/geo.js';
import { getOwn, isObject } from '../support/json.js';
import { checkLimit } from '../support/limits.js';
import { Options, readOnlyEntry } from '../support/options.js';
import { TermBytes } from '../support/utf8.js';
import { BY_SCORE, readSortNumber, type SortKey, type SortValue } from './ordered.js';

/** What stands for a missing value that sorts last, by field type. Any other type has Infinity. */
const LARGEST: Readonly<Record<string, number>> = {
  long: 9223372036854775808,
  date: 9223372036854775808,
  integer: 2147483647,
  short: 2147483647,
  byte: 2147483647,
  boolean: 2147483647,
};

function signOf(options: Options, fallback: 'asc' | 'desc' = 'asc'): number {
  return options.choice('order', ['asc', 'desc'], fallback) === 'asc' ? 1 : -1;
}

function numberKey(sign: number, bind: SortKey['bind']): SortKey {
  return { sign, bind, show: (value) => (Number.isFinite(value) ? value : String(value)), read: readSortNumber };
}

/** For `nested`: the documents whose values count for a document. */
function readNested(context: QueryContext, outer: Options, depth = 1): (leaf: Leaf) => ValuesReader {
  const options = new Options(outer.get('nested'), outer.at('nested'), ['path', 'filter', 'max_children', 'nested']);
  checkLimit(context.limits, 'documentDepth', depth, options.path);
  const path = readNestedPath(context, options);
  const most = options.integer('max_children', Infinity);
  return inScope(context, path, () => {
    const filter = options.has('filter') && context.parse(options.get('filter'), options.at('filter'));
    const weight = filter && filter.weight(context, 1, false);
    const inner = options.has('nested') && readNested(context, options, depth + 1);
    return (leaf) => {
      const scorer = weight && weight.scorer(leaf);
      const deeper = inner && inner(leaf);
      // A key is read twice for a document that competes, and the filter cannot go back.
      let last = -1;
      let found: number[];
      return (doc) => {
        if (doc === last) return found;
        found = childrenOf(leaf, (last = doc), path).filter((child) => !weight || (scorer && scorer.matches(child)));
        return (found = (deeper ? found.flatMap(deeper) : found).slice(0, most));
      };
    };
  });
}

/** Applies `mode` and `nested` to a document's values. The result is NaN where there are none. */
function readPicker(context: QueryContext, options: Options, modes: readonly (typeof VALUE_MODES)[number][]) {
  const sign = signOf(options);
  const usual = sign > 0 ? 'min' : 'max';
  const mode = options.choice('mode', modes, usual);
  const nested = options.has('nested') && readNested(context, options);
  const pick = (leaf: Leaf, values: ValuesReader): ((doc: number) => number) => {
    const children = nested && nested(leaf);
    return (doc) => pickValue(children ? children(doc).flatMap(values) : values(doc), mode);
  };
  let scope = currentScope(context);
  for (let level = options.values.nested; isObject(level); level = level.nested) scope = level.path as string;
  return { sign, scope, forward: !!nested, plain: !nested && mode === usual, pick };
}

export function fieldKey(context: QueryContext, name: string, options: Options): SortKey {
  const { path } = options;
  const field = context.schema.field(name);
  if (!field && !options.has('unmapped_type')) {
    const hint = nearest(name, context.schema.fields.keys());
    fail('unknown_name', `No field ${show(name)} is mapped. ${hint} To sort on it anyway, set "unmapped_type".`, path);
  }
  const type = field ? requireDocValues(field, 'sorting', path).type : options.string('unmapped_type');
  const isText = type === 'keyword';
  if (field && !isText && !field.toNumber) fail('unsupported', `The ${type} field "${name}" has no order.`, path);
  const { sign, forward, plain, pick } = readPicker(context, options, isText ? ['min', 'max'] : VALUE_MODES);
  const kind = options.has('numeric_type') ? options.choice('numeric_type', ['long', 'double', 'date']) : type;
  const largest = getOwn(LARGEST, kind) ?? Infinity;
  const isFloat = kind === 'float' || kind === 'half_float';
  const round = largest < Infinity ? Math.round : isFloat ? Math.fround : Number;
  const given = options.get('missing', '_last');
  const end = given === '_last' ? sign : given === '_first' ? -sign : 0;
  const edge = end > 0 ? largest : -largest - 1;
  const read = (shown: unknown, at: Path): SortValue => {
    if (isText) return shown === null ? edge : toText(name, shown, at);
    const formatted = type === 'date' || type === 'boolean' ? typeof shown !== 'number' && field : undefined;
    return formatted ? formatted.toNumber!(shown, at, { now: context.now }) : round(readSortNumber(shown, at));
  };
  const missing = end ? edge : read(given, options.at('missing'));
  const truncates = largest < Infinity && !getOwn(LARGEST, type);
  return {
    sign,
    forward,
    column: plain && end === sign && kind === type && !isText ? name : undefined,
    read,
    show(value) {
      if (typeof value === 'string') return value;
      return isText ? null : !Number.isFinite(value) ? String(value) : isFloat ? shortestFloat(value) : value;
    },
    bind(leaf) {
      const column = leaf.segment.columns.get(name);
      const terms = leaf.segment.terms.get(name);
      const rankOf = (value: SortValue): number => {
        if (typeof value === 'number') return value;
        const ordinal = terms?.find(new TermBytes().set(value)) ?? -1;
        return ordinal < 0 ? ~ordinal - 0.5 : ordinal;
      };
      const absent = rankOf(missing);
      const picked = pick(leaf, valuesReader(leaf, name, truncates ? Math.trunc : undefined));
      let rank = (doc: number): number => {
        const value = picked(doc);
        return Number.isNaN(value) ? absent : round(value);
      };
      if (plain && column && !truncates) {
        const { starts, values } = column;
        rank = (doc) => (starts[doc] < starts[doc + 1] ? values[sign > 0 ? starts[doc] : starts[doc + 1] - 1] : absent);
      }
      if (!isText) return { rank };
      return { rank, rankOf, value: (doc) => (rank(doc) === absent ? missing : terms!.term(rank(doc))) };
    },
  };
}

function geoKey(context: QueryContext, body: unknown, path: Path): SortKey {
  const keys = ['order', 'mode', 'nested', 'unit', 'distance_type', 'ignore_unmapped'];
  const [name, options] = readFieldAmong(body, path, keys);
  geoField(context, name, options);
  const given = options.list(name);
  const origins = (typeof given[0] === 'number' ? [given] : given).map((point) => readPoint(point, options.at(name)));
  const unit = readAmount(`1${options.string('unit', 'm')}`, METRES, options.at('unit'));
  const plane = options.choice('distance_type', ['arc', 'plane'], 'arc') === 'plane';
  const { sign, forward, pick } = readPicker(context, options, ['min', 'max', 'avg', 'median']);
  const key = numberKey(sign, (leaf) => {
    const readers = origins.map((origin) => distancesReader(leaf, name, origin, plane));
    const picked = pick(leaf, readers.length === 1 ? readers[0] : (doc) => readers.flatMap((read) => read(doc)));
    return {
      rank(doc) {
        const metres = picked(doc);
        return metres >= 0 ? metres / unit : Infinity;
      },
    };
  });
  return { ...key, forward };
}

function scriptKey(context: QueryContext, body: unknown, path: Path): SortKey {
  const options = new Options(body, path, ['script', 'type', 'order', 'mode', 'nested']);
  options.choice('type', ['number']);
  const { sign, forward, pick, scope } = readPicker(context, options, VALUE_MODES);
  const script = inScope(context, scope, () => readScoreScript(context, options));
  const key = numberKey(sign, (leaf) => {
    const run = script.bind(leaf);
    let current = 0;
    const picked = pick(leaf, (doc) => [run(doc, current)]);
    return {
      rank(doc, score) {
        current = score;
        const value = forward ? picked(doc) : run(doc, score);
        return Number.isNaN(value) ? sign * Number.MAX_VALUE : value;
      },
    };
  });
  return { ...key, forward, needsScore: script.needsScore };
}

export function readSortKey(context: QueryContext, item: unknown, outer: Path): SortKey {
  const [name, value] = typeof item === 'string' ? [item, {}] : readOnlyEntry(item, outer, 'field');
  const path = [...outer, name];
  const body = isObject(value) ? value : { order: value };
  if (name === '_geo_distance') return geoKey(context, body, path);
  if (name === '_script') return scriptKey(context, body, path);
  if (name === '_score') return { ...BY_SCORE, sign: signOf(new Options(body, path, ['order']), 'desc') };
  if (name !== '_doc') {
    const keys = ['order', 'mode', 'nested', 'missing', 'unmapped_type', 'numeric_type'];
    return fieldKey(context, name, new Options(body, path, keys));
  }
  return numberKey(signOf(new Options(body, path, ['order'])), (leaf) => {
    const first = context.searcher.freshNumber(leaf, 0);
    const gone = Int32Array.from(leaf.segment.deleted).sort();
    // Lucene numbers a document after those nested in it.
    const place = (doc: number): number => (leaf.segment.flags[doc] ? doc : endOf(leaf, doc) - 1);
    return { rank: (doc) => first + place(doc) - bisect(gone.length, (i) => gone[i] < doc) };
  });
}
