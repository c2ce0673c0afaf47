import type { Expression } from '../../expression/tree.js';
import type { Leaf } from '../../segment/searcher.js';
import { keyText } from '../schema/values.js';
import type { FunctionReader, FunctionTable } from './reader.js';
import { allOf, ALWAYS, bindTree, keyReader, op, shownReader, type Source } from './source.js';

/** A number is true unless it is 0, and text wherever it exists. */
function truth({ value, exists }: Source): Expression {
  return value ? op('!=', value, { value: 0 }) : exists;
}

/** The first of `choices` whose test holds, or else the last. Each keeps its own type. */
function choose(
  reader: FunctionReader,
  base: Source,
  tests: readonly Expression[],
  choices: readonly Source[],
): Source {
  const numeric = choices.every(({ value }) => value);
  const value = numeric
    ? choices.map((choice) => reader.as('double', choice)).reduceRight((rest, tree, i) => op('?', tests[i], tree, rest))
    : undefined;
  const shown = (leaf: Leaf): ((doc: number) => unknown) => {
    const bound = tests.map((test) => bindTree(base, test, leaf, reader.path));
    const readers = choices.map((choice) => (numeric ? shownReader(choice, leaf) : textReader(choice, leaf)));
    return (doc) => readers.at(bound.findIndex((test) => test(doc)))!(doc);
  };
  const kind = !numeric
    ? 'string'
    : choices.every((choice) => choice.kind === choices[0].kind)
      ? choices[0].kind
      : 'double';
  return { ...base, kind, value, shown };
}

export function textReader(source: Source, leaf: Leaf): (doc: number) => string | undefined {
  const read = keyReader(source, leaf);
  return (doc) => {
    const key = read(doc);
    return key === undefined ? key : keyText(source.kind, key);
  };
}

/** Java's order of doubles, in which NaN is the greatest and -0 comes before 0. */
function compareDoubles([a, b]: readonly number[]): number {
  if (Object.is(a, b)) return 0;
  return Number.isNaN(a) || a > b || (a === b && Object.is(b, -0)) ? 1 : -1;
}

function comparison(sign: string): FunctionTable[string] {
  return (reader, name) => {
    const args = [reader.source(), reader.source()];
    const order = reader.meanings.call(
      'int',
      compareDoubles,
      args.map((arg) => reader.as('double', arg)),
    );
    return reader.build(name, args, 'boolean', op(sign, order, { value: 0 }));
  };
}

/** Two missing values are equal. Text, numbers and booleans never equal each other. */
function equality(reader: FunctionReader, name: string): Source {
  const args = [reader.source(), reader.source()];
  const equal = reader.meanings.read('boolean', (leaf) => {
    const [a, b] = args.map((arg) => {
      const shown = shownReader(arg, leaf);
      const number = arg.value && bindTree(arg, arg.value, leaf, reader.path);
      return (doc: number): unknown => {
        const value = shown(doc);
        return number && value !== undefined && typeof value !== 'boolean' ? number(doc) : value;
      };
    });
    return (doc) => +Object.is(a(doc), b(doc));
  });
  return reader.build(name, args, 'boolean', equal);
}

function junction(join: (trees: Expression[], reader: FunctionReader) => Expression): FunctionTable[string] {
  return (reader, name) => {
    const args = reader.list();
    return reader.build(name, args, 'boolean', join(args.map(truth), reader), ALWAYS);
  };
}

export function logic(): FunctionTable {
  const unary =
    (tree: (source: Source) => Expression): FunctionTable[string] =>
    (reader, name) => {
      const arg = reader.source();
      return reader.build(name, [arg], 'boolean', tree(arg), ALWAYS);
    };
  return {
    gt: comparison('>'),
    gte: comparison('>='),
    lt: comparison('<'),
    lte: comparison('<='),
    eq: equality,
    and: junction((trees) => allOf('&&', trees)),
    or: junction((trees) => allOf('||', trees)),
    xor: junction((trees, { meanings }) =>
      meanings.call('boolean', (values) => +(values.filter(Boolean).length === 1), trees),
    ),
    not: unary((arg) => op('!', truth(arg))),
    exists: unary((arg) => arg.exists),
    isnan: unary(({ value, exists }) => (value ? op('&&', exists, op('!=', value, value)) : { value: false })),
    true: (reader) => reader.constant(1, 'boolean'),
    false: (reader) => reader.constant(0, 'boolean'),
    literal: (reader) => reader.constant(reader.text(), 'string'),
    if(reader, name) {
      const args = [reader.source(), reader.source(), reader.source()];
      const test = truth(args[0]);
      const base = reader.build(name, args, 'double', undefined, op('?', test, args[1].exists, args[2].exists));
      return choose(reader, base, [test], args.slice(1));
    },
    def(reader, name) {
      const args = [reader.source(), ...reader.list()];
      const tests = args.map((arg) => arg.exists);
      return choose(
        reader,
        reader.build(name, args, 'double', undefined, allOf('||', tests)),
        tests.slice(0, -1),
        args,
      );
    },
    concat(reader, name) {
      const args = reader.list();
      const shown = (leaf: Leaf): ((doc: number) => unknown) => {
        const readers = args.map((arg) => textReader(arg, leaf));
        return (doc) => {
          const texts = readers.map((read) => read(doc));
          return texts.includes(undefined) ? undefined : texts.join('');
        };
      };
      return { ...reader.build(name, args, 'string', undefined), shown };
    },
  };
}
