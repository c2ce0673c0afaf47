import { fail, nearest, show, type Path } from './errors.js';
import { isObject, toArray, type JsonObject } from './json.js';

export function expected(what: string, value: unknown, path: Path): never {
  return fail('invalid_option', `Expected ${what}, but got ${show(value)}.`, path);
}

export function readObject(value: unknown, path: Path): JsonObject {
  return isObject(value) ? value : expected('an object', value, path);
}

/** A number, or text that spells one, as OpenSearch accepts. Anything else gives NaN. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i.test(value) ? +value : NaN;
}

/** The only entry of an object such as `{ match: ... }` or `{ title: ... }`. */
export function readOnlyEntry(value: unknown, path: Path, what: string): [key: string, value: unknown] {
  const object = readObject(value, path);
  let keys = Object.keys(object);
  if (keys.length > 1) keys = keys.filter((key) => object[key] !== undefined);
  if (keys.length !== 1) {
    fail('invalid_option', `Expected exactly one ${what}, but got ${keys.map(show).join(', ') || 'none'}.`, path);
  }
  return [keys[0], object[keys[0]]];
}

/**
 * Reads an object of options. Construction refuses every key outside `allowed`, and each getter refuses a value of the
 * wrong kind, so nothing is ignored. A getter called with no fallback makes its option required.
 */
export class Options {
  readonly values: Readonly<JsonObject>;
  readonly path: Path;

  constructor(value: unknown, path: Path, allowed: readonly string[]) {
    this.values = readObject(value, path);
    this.path = path;
    for (const key in this.values) {
      if (!allowed.includes(key) && this.values[key] !== undefined) {
        fail('unknown_option', `Unknown or unsupported option ${show(key)}. ${nearest(key, allowed)}`, this.at(key));
      }
    }
  }

  at(key: string): Path {
    return [...this.path, key];
  }

  /** `null` counts as absent. */
  has(key: string): boolean {
    return (this.values[key] ?? undefined) !== undefined;
  }

  get(key: string, fallback?: unknown): unknown {
    return this.values[key] ?? fallback ?? fail('invalid_option', `"${key}" is required.`, this.at(key));
  }

  string(key: string, fallback?: string): string {
    const value = this.get(key, fallback);
    return typeof value === 'string' ? value : expected('a string', value, this.at(key));
  }

  number(key: string, fallback?: number, min = -Infinity, max = Infinity): number {
    if (fallback !== undefined && !this.has(key)) return fallback;
    const value = toNumber(this.get(key));
    if (value >= min && value <= max && Number.isFinite(value)) return value;
    const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
    return expected(`a number${range}`, this.values[key], this.at(key));
  }

  integer(key: string, fallback?: number, min = 0, max = Infinity): number {
    const value = this.number(key, fallback, min, max);
    return Math.floor(value) === value ? value : expected('a whole number', value, this.at(key));
  }

  boolean(key: string, fallback?: boolean): boolean {
    const value = this.get(key, fallback);
    if (value === true || value === 'true') return true;
    return value === false || value === 'false' ? false : expected('true or false', value, this.at(key));
  }

  /** One of `choices`, which are lower case, written in any case. */
  choice<const T extends string>(key: string, choices: readonly T[], fallback?: T): T {
    const value = this.get(key, fallback);
    const choice = (typeof value === 'object' ? '' : String(value).toLowerCase()) as T;
    return choices.includes(choice) ? choice : expected(`one of ${choices.join(', ')}`, value, this.at(key));
  }

  /** An array, or one value standing for an array of one. Empty when absent. */
  list(key: string): readonly unknown[] {
    return [...toArray(this.values[key] ?? [])];
  }

  strings(key: string): string[] {
    return this.list(key).map((item) => (typeof item === 'string' ? item : expected('strings', item, this.at(key))));
  }

  /** An object with keys of the user's choosing. Empty when absent. */
  object(key: string): JsonObject {
    return readObject(this.values[key] ?? {}, this.at(key));
  }
}

export function readSignal(options: Options): AbortSignal | undefined {
  const signal = (options.values.signal ?? undefined) as AbortSignal | undefined;
  return signal === undefined || typeof signal.addEventListener === 'function'
    ? signal
    : expected('an AbortSignal', signal, ['signal']);
}
