import { fail, nearest, show, type Path } from '../support/errors.js';
import { isObject, type JsonObject } from '../support/json.js';
import { checkLimit, type Limits } from '../support/limits.js';
import { toNumber } from '../support/options.js';

/** Far past any trained tree, and shallow enough that trees can be walked by recursion. */
export const MAX_DEPTH = 1000;
/** Bounds what one stray feature id can make us allocate. */
export const MAX_FEATURES = 100_000;

export const withoutNaN = (json: string): string => json.replace(/([[,]\s*)NaN(?=\s*[,\]])/g, '$1null');

/** Reads the parts of a model file, refusing each fault with its place. It also counts nodes against the limit. */
export class Fields {
  private nodes = 0;
  readonly limits: Limits;
  readonly root: Path;
  /** The part being read, such as one tree. */
  path: Path;

  constructor(limits: Limits, path: Path) {
    this.limits = limits;
    this.root = this.path = path;
  }

  enter(...place: Path): void {
    this.path = [...this.root, ...place];
  }

  refuse(message: string): never {
    return fail('invalid_model', message, this.path);
  }

  expected(what: string, key: string, value: unknown): never {
    return this.refuse(`Expected ${what} for "${key}", but got ${show(value)}. Is the model whole?`);
  }

  unsupported(what: string): never {
    return fail('unsupported', `Models with ${what} are not supported.`, this.path);
  }

  number(value: unknown, key: string): number {
    const number = toNumber(value);
    // Adding 0 turns -0, which JSON cannot hold, into 0.
    return Number.isFinite(number) ? number + 0 : this.expected('a number', key, value);
  }

  float(value: unknown, key: string): number {
    return Math.fround(this.number(value, key));
  }

  /** A whole number from `first` up to, but not including, `end`. */
  index(value: unknown, key: string, end = MAX_FEATURES, first = 0): number {
    const index = toNumber(value);
    return Number.isInteger(index) && index >= first && index < end
      ? index
      : this.expected(`a whole number from ${first} to ${end - 1}`, key, value);
  }

  object(value: unknown, key: string): JsonObject {
    return isObject(value) ? value : this.expected('an object', key, value);
  }

  list(value: unknown, key: string, length?: number): unknown[] {
    if (!Array.isArray(value)) return this.expected('an array', key, value);
    if (value.length !== (length ?? value.length)) this.expected(`${length} items`, key, value.length);
    return [...(value as unknown[])];
  }

  numbers(value: unknown, key: string, length?: number): number[] {
    return this.list(value, key, length).map((item) => this.number(item, key));
  }

  string(value: unknown, key: string): string {
    return typeof value === 'string' ? value : this.expected('a string', key, value);
  }

  choice<const T extends string>(value: unknown, key: string, choices: readonly T[]): T {
    return choices.includes(value as T) ? (value as T) : this.expected(`one of ${choices.join(', ')}`, key, value);
  }

  /** The position of a feature's name. */
  position(name: string, positions: ReadonlyMap<string, number>): number {
    return (
      positions.get(name) ??
      fail('unknown_name', `Unknown feature ${show(name)}. ${nearest(name, positions.keys())}`, this.path)
    );
  }

  positions(names: readonly unknown[]): Map<string, number> {
    const positions = new Map<string, number>();
    for (const name of names) {
      if (positions.has(name as string)) this.refuse(`The feature ${show(name)} is listed twice.`);
      positions.set(this.string(name, 'features'), positions.size);
    }
    return positions;
  }

  /** Call for each node or weight. A cycle shows as a tree without end. */
  count(depth: number, nodes = 1): void {
    if (depth > MAX_DEPTH) this.refuse(`The tree is cyclic, or more than ${MAX_DEPTH} levels deep.`);
    checkLimit(this.limits, 'modelNodes', (this.nodes += nodes), this.path);
  }

  /** Parses text, and passes anything else through. A bare NaN, which XGBoost writes, becomes null. */
  json(value: unknown): unknown {
    if (typeof value !== 'string') return value;
    try {
      return JSON.parse(withoutNaN(value.trim()));
    } catch (error) {
      return this.refuse(`The model is cut short or is not JSON: ${(error as Error).message}.`);
    }
  }
}
