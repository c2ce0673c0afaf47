import { getOwn } from '../support/json.js';
import type { NumberType } from './tree.js';

/** A compiled formula. It reads the current document from whatever its scope closed over. */
export type Evaluate = () => number;

/** What names mean. `args` is undefined for a variable or property. Give undefined for an unknown name. */
export type Scope = (name: string, args?: readonly Operand[]) => Operand | undefined;

/** A compiled part of a formula. Types are settled while compiling, so running looks nothing up. */
export interface Operand {
  /** Absent for what is not a number: text, lists, maps and null. */
  readonly type?: NumberType;
  readonly run?: Evaluate;
  /** Present on text, which can only be compared. */
  readonly text?: () => string;
  /** Its value, if that is the same for every document: a literal or a parameter. For `doc[name]`, the name. */
  readonly known?: unknown;
  /** Its properties and methods. */
  readonly member?: Scope;
}

export function numeric(run: Evaluate, type: NumberType = 'double'): Operand {
  return { type, run };
}

/** An object whose entries are read as `x.key`, `x[key]` or `x.get(key)`, with a key that is known beforehand. */
export function mapOf(entry: (key: string) => Operand | undefined, methods?: Scope): Operand {
  return {
    member(name, args) {
      const key = args ? args[0]?.known : name;
      const method = args && methods?.(name, args);
      if (method || key === undefined || typeof key === 'object') return method;
      const found = entry(String(key));
      if (!args || name === 'get') return found;
      const present = !!found && found.known !== null;
      if (name === 'getOrDefault') return present ? found : args[1];
      return name === 'containsKey' ? constant(present) : undefined;
    },
  };
}

/** A JSON value as Painless sees it: a whole number is an int or a long, and an absent key is null. */
export function constant(known: unknown, type?: NumberType): Operand {
  if (typeof known === 'string') return { known, text: () => known };
  if (typeof known === 'number' || typeof known === 'boolean') {
    const value = +known;
    type ??=
      known !== value ? 'boolean' : (value | 0) === value ? 'int' : Number.isSafeInteger(value) ? 'long' : 'double';
    return { known, type, run: () => value };
  }
  if (!known) return { known: null };
  const entry = (key: string): Operand => constant(getOwn(known as Record<string, unknown>, key));
  const size: Scope = (name) => (name === 'size' ? constant(Object.keys(known).length) : undefined);
  return { ...mapOf(entry, size), known };
}
