import { compile } from '../../expression/compile.js';
import { numeric } from '../../expression/operand.js';
import type { Expression, NumberType } from '../../expression/tree.js';
import type { Leaf } from '../../segment/searcher.js';
import { fail, type Path } from '../../support/errors.js';
import type { SolrField } from '../schema/fields.js';
import { keyText, keyValue } from '../schema/values.js';

export type Reader<T> = (leaf: Leaf) => (doc: number) => T;
export type SourceKind = NumberType | 'date' | 'string';

/**
 * The meaning of a name in a tree: a value of each document, or a function of its arguments. Documents may come in
 * any order, though ascending is fastest.
 */
type Meaning = { readonly type: NumberType } & (
  | { readonly read: Reader<number> }
  | { readonly apply: (values: readonly number[]) => number }
);

/** A parsed function, as trees of the one expression language. */
export interface Source {
  readonly kind: SourceKind;
  /** Its value as a number, also where it does not exist. Absent for text. */
  readonly value: Expression | undefined;
  /** Whether the document has a value. */
  readonly exists: Expression;
  /** Solr's description: text, and the arguments within it. */
  readonly parts: readonly (string | Source)[];
  readonly meanings: ReadonlyMap<string, Meaning>;
  /** Present on constants. */
  readonly constant?: number | string;
  /** Present on a list of values, such as a point. */
  readonly items?: readonly Source[];
  /** Present on a plain field. */
  readonly field?: SolrField;
  /** The value as `fl` shows it, for text and wherever that is not simply the number. */
  readonly shown?: Reader<unknown>;
}

export const ALWAYS: Expression = { value: true };

export const op = (name: string, ...args: Expression[]): Expression => ({ op: name, args });

/** Joins trees with an operator, in a balanced tree where the order does not matter. */
export function allOf(name: '&&' | '||', trees: readonly Expression[]): Expression {
  if (trees.length < 2) return trees[0] ?? { value: name === '&&' };
  const half = trees.length >> 1;
  return op(name, allOf(name, trees.slice(0, half)), allOf(name, trees.slice(half)));
}

const sizes = /* @__PURE__ */ new WeakMap<Expression, number>();

/** The nodes that compiling a tree visits. Trees share branches, so this can be far more than were parsed. */
export function treeSize(tree: Expression): number {
  let size = sizes.get(tree);
  if (size) return size;
  size = (('args' in tree && tree.args) || []).reduce((sum, arg) => sum + treeSize(arg), 1);
  sizes.set(tree, size);
  return size;
}

/** One reader for each segment, which remembers its last value, so that a value used twice is worked out once. */
export function shared(read: Reader<number>): Reader<number> {
  const readers: ((doc: number) => number)[] = [];
  const open: Reader<number> = (leaf) => {
    const inner = read(leaf);
    let [last, value] = [-1, 0];
    return (doc) => (doc === last ? value : (value = inner((last = doc))));
  };
  return (leaf) => (readers[leaf.index] ??= open(leaf));
}

/** Collects what the names in one parameter's trees mean. */
export class Meanings extends Map<string, Meaning> {
  /** A node for a value of each document. */
  read(type: NumberType, read: Reader<number>): Expression {
    const name = `#${this.size}`;
    this.set(name, { type, read: shared(read) });
    return { name };
  }

  /** A node for a function that the expression language lacks. */
  call(type: NumberType, apply: (values: readonly number[]) => number, args: readonly Expression[]): Expression {
    const name = `#${this.size}`;
    this.set(name, { type, apply });
    return { name, args };
  }
}

export function bindTree(
  { meanings }: Pick<Source, 'meanings'>,
  tree: Expression,
  leaf: Leaf,
  path: Path = [],
): (doc: number) => number {
  let current = 0;
  const run = compile(
    tree,
    'painless',
    (name, args) => {
      const meaning = meanings.get(name)!;
      if ('read' in meaning) {
        const read = meaning.read(leaf);
        return numeric(() => read(current), meaning.type);
      }
      const runs = args!.map((arg) => arg.run!);
      const values = runs.map(() => 0);
      return numeric(() => {
        for (let i = 0; i < runs.length; i++) values[i] = runs[i]();
        return meaning.apply(values);
      }, meaning.type);
    },
    path,
  );
  return (doc) => ((current = doc), run());
}

/** A source's value as a number of some type. Text is refused. */
export function numberTree(source: Source, type: 'float' | 'double', path: Path): Expression {
  return op(type, source.value ?? fail('invalid_value', `${describe(source)} is not a number.`, path));
}

/** Reads the value, or undefined where it does not exist. Text stays text, and all else is a number. */
export function keyReader(source: Source, leaf: Leaf): (doc: number) => string | number | undefined {
  if (!source.value) return source.shown!(leaf) as (doc: number) => string | undefined;
  const [value, exists] = [source.value, source.exists].map((tree) => bindTree(source, tree, leaf));
  return (doc) => (exists(doc) ? value(doc) : undefined);
}

/** Reads the value as Solr's JSON has it, or undefined where it does not exist. */
export function shownReader(source: Source, leaf: Leaf): (doc: number) => unknown {
  if (source.shown) return source.shown(leaf);
  const read = keyReader(source, leaf);
  return (doc) => {
    const key = read(doc);
    return key === undefined ? key : keyValue(source.kind, key);
  };
}

/** Solr's description. With a document, each value that is read from it is shown too. */
export function describe(source: Source, at?: { leaf: Leaf; doc: number }): string {
  const text = source.parts.map((part) => (typeof part === 'string' ? part : describe(part, at))).join('');
  if (!at || source.constant !== undefined || source.parts.some((part) => typeof part !== 'string')) return text;
  if (!source.value) return `${text}='${keyReader(source, at.leaf)(at.doc) ?? null}'`;
  return `${text}=${keyText(source.kind, bindTree(source, source.value, at.leaf)(at.doc))}`;
}
