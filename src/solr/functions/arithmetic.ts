import { floatText } from '../../support/explanation.js';
import { readDate } from '../dates.js';
import { fieldSource } from './index-values.js';
import type { FunctionReader, FunctionTable } from './reader.js';
import { allOf, ALWAYS, bindTree, op, type Source } from './source.js';

const { fround } = Math;

/** Halves go to the even neighbour. */
function rint(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 ? rounded - 1 : rounded;
}

/** A function in 64 bits, of as many arguments as it declares. All but `mod` exist whether or not those do. */
function double(apply: (...values: number[]) => number): FunctionTable[string] {
  return (reader, name) => {
    const args = Array.from({ length: apply.length }, () => reader.source());
    const trees = args.map((arg) => reader.as('double', arg));
    const value = reader.meanings.call('double', ([a, b]) => apply(a, b), trees);
    return reader.build(name, args, 'double', value, name === 'mod' ? undefined : ALWAYS);
  };
}

/** Folds any number of arguments in 32 bits. */
function fold(label: string, start: number, step: (a: number, b: number) => number): FunctionTable[string] {
  return (reader) => {
    const args = reader.list();
    const trees = args.map((arg) => reader.as('float', arg));
    const apply = (values: readonly number[]): number => values.reduce((a, b) => fround(step(a, b)), start);
    return reader.build(label, args, 'float', reader.meanings.call('float', apply, trees));
  };
}

function binary(sign: string): FunctionTable[string] {
  return (reader, name) => {
    const args = [reader.source(), reader.source()];
    return reader.build(name, args, 'float', op(sign, ...args.map((arg) => reader.as('float', arg))));
  };
}

/** The least or greatest of the arguments that exist, or 0. */
function extreme(reader: FunctionReader, name: string): Source {
  const args = reader.list();
  const none = name === 'max' ? -Infinity : Infinity;
  const exists = allOf(
    '||',
    args.map((arg) => arg.exists),
  );
  const trees = args.map((arg) => op('?', arg.exists, reader.as('float', arg), { value: none, type: 'float' }));
  const best = reader.meanings.call('float', (values) => Math[name as 'max'](...values), trees);
  return reader.build(name, args, 'float', op('?', exists, best, { value: 0, type: 'float' }), exists);
}

/** Spreads the values of all live documents that have one over a range. */
function scale(reader: FunctionReader): Source {
  const [x, low, high] = [reader.source(), reader.float(), reader.float()];
  const value = reader.as('float', x);
  let [least, most] = [Infinity, -Infinity];
  for (const leaf of reader.request.context.searcher.leaves) {
    const [read, exists] = [value, x.exists].map((tree) => bindTree(x, tree, leaf, reader.path));
    for (let doc = 0; doc < leaf.segment.size; doc++) {
      const found = !leaf.segment.flags[doc] && exists(doc) ? read(doc) : NaN;
      if (Number.isFinite(found)) [least, most] = [Math.min(least, found), Math.max(most, found)];
    }
  }
  if (least > most) least = most = 0;
  const factor = most === least ? 0 : fround(fround(high - low) / fround(most - least));
  const scaled = reader.meanings.call('float', ([v]) => fround(fround(fround(v - least) * factor) + low), [value]);
  return { ...reader.build('', [x], 'float', scaled), parts: ['scale(', x, `,${floatText(low)},${floatText(high)})`] };
}

/** Milliseconds: of now, of a date, or between two. Only a difference with a field in it is rounded to 32 bits. */
function ms(reader: FunctionReader): Source {
  const { clock, schema } = reader.request;
  const args: Source[] = [];
  while (reader.more() && args.length < 2) {
    const text = reader.text();
    const isDate = /^(NOW|-?\d)/.test(text);
    args.push(
      isDate
        ? reader.constant(readDate(text, clock, reader.path), 'long')
        : fieldSource(reader, schema.get(text, reader.path)),
    );
  }
  const [a = reader.constant(clock.now, 'long'), b] = args;
  if (!b) return a;
  if (!a.field && !b.field) return reader.constant(+a.constant! - +b.constant!, 'long');
  return reader.build('ms', args, 'float', op('float', op('-', reader.as('double', a), reader.as('double', b))));
}

export function arithmetic(): FunctionTable {
  const same = ['sqrt', 'cbrt', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const;
  const sum = fold('sum', 0, (a, b) => a + b);
  const product = fold('product', 1, (a, b) => a * b);
  const float = (value: number) => ({ value, type: 'float' }) as const;
  return {
    ...Object.fromEntries(
      [...same, 'ceil', 'floor', 'hypot', 'atan2', 'pow'].map((name) => [name, double(Math[name as 'pow'])]),
    ),
    log: double(Math.log10),
    ln: double(Math.log),
    rint: double(rint),
    rad: double((x) => x * (Math.PI / 180)),
    deg: double((x) => x * (180 / Math.PI)),
    mod: double((a, b) => a % b),
    pi: (reader) => reader.constant(Math.PI, 'double'),
    e: (reader) => reader.constant(Math.E, 'double'),
    sum,
    add: sum,
    product,
    mul: product,
    sub: binary('-'),
    div: binary('/'),
    min: extreme,
    max: extreme,
    scale,
    ms,
    abs(reader, name) {
      const x = reader.source();
      const value = reader.meanings.call('float', ([v]) => Math.abs(v), [reader.as('float', x)]);
      return reader.build(name, [x], 'float', value, ALWAYS);
    },
    linear(reader) {
      const [x, m, c] = [reader.source(), reader.float(), reader.float()];
      const value = op('+', op('*', reader.as('float', x), float(m)), float(c));
      return { ...reader.build('', [x], 'float', value), parts: [`${floatText(m)}*float(`, x, `)+${floatText(c)}`] };
    },
    recip(reader) {
      const [x, m, a, b] = [reader.source(), reader.float(), reader.float(), reader.float()];
      const value = op('/', float(a), op('+', op('*', reader.as('float', x), float(m)), float(b)));
      const parts = [`${floatText(a)}/(${floatText(m)}*float(`, x, `)+${floatText(b)})`];
      return { ...reader.build('', [x], 'float', value), parts };
    },
    map(reader) {
      const [x, low, high, target] = [reader.source(), reader.float(), reader.float(), reader.source()];
      const rest = reader.more() ? [reader.source()] : [];
      const trees = [x, target, ...rest].map((arg) => reader.as('float', arg));
      const value = reader.meanings.call(
        'float',
        ([v, inside, outside = v]) => (v >= low && v <= high ? inside : outside),
        trees,
      );
      const parts = ['map(', x, `,${floatText(low)},${floatText(high)},`, target, ',', rest[0] ?? 'null', ')'];
      return { ...reader.build('', [x], 'float', value, ALWAYS), parts };
    },
  };
}
