import { fail, type Path } from '../support/errors.js';

/** Java's, narrowest first. Arithmetic takes the wider type of its two sides. A boolean is held as 0 or 1. */
export const NUMBER_TYPES = ['boolean', 'int', 'long', 'float', 'double'] as const;
export type NumberType = (typeof NUMBER_TYPES)[number];

/** `expression` is Lucene's language, in which everything is a double. `painless` has Java's types, and statements. */
export type Dialect = 'expression' | 'painless';

/** The one tree that every formula becomes. Any front door may build it and hand it to `compile`. */
export type Expression =
  | { readonly value: number | string | boolean | null; readonly type?: NumberType }
  /** `name`, `name(args)`, `target.name` or `target.name(args)`. `target[key]` is `target.get(key)`. */
  | { readonly name: string; readonly target?: Expression; readonly args?: readonly Expression[] }
  /**
   * An operator as Java spells it, a number type for a cast, `?` for a choice, or a statement: `;` (a block), `if`
   * or `return`.
   */
  | { readonly op: string; readonly args: readonly Expression[] }
  /** Sets a local variable, and declares it if there is a `type`. */
  | { readonly local: string; readonly type?: string; readonly to: Expression };

/** Parsing, compiling and running all recurse, so this keeps them well inside any engine's stack. */
export function checkDepth(depth: number, path: Path): void {
  if (depth > 500) fail('limit_exceeded', 'The formula is over 500 operations deep. Split it up.', path);
}
