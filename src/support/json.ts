import { fail, type Path } from './errors.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads a key that came from a user, without falling through to `Object.prototype`. */
export function getOwn<T>(object: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Writes a key that came from a user. Plain assignment would lose `__proto__`. */
export function setOwn<T>(object: object, key: string, value: T): T {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  return value;
}

export function toArray<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}

/** A deep copy of plain data. Refuses what JSON would drop or garble, since the copy must survive a snapshot. */
export function cloneJson<T>(value: T, path: Path = []): T {
  const refuseCode = (key: string, item: unknown): unknown =>
    typeof item === 'function' || item instanceof RegExp
      ? fail('invalid_option', `"${key}" must be plain JSON. Pass functions in a plugin, and patterns as text.`, path)
      : item;
  try {
    const text = JSON.stringify(value, refuseCode);
    return (text && JSON.parse(text)) as T;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
    return fail('invalid_option', `Expected plain JSON: ${error.message}.`, path);
  }
}

/** Whether `name` fits a pattern in which `*` stands for any text. Takes no backtracking. */
export function matchesGlob(pattern: string, name: string): boolean {
  const pieces = pattern.split('*');
  if (pieces.length === 1) return pattern === name;
  const last = pieces.pop()!;
  let at = 0;
  for (const [i, piece] of pieces.entries()) {
    const found = name.indexOf(piece, at);
    if (i ? found < 0 : found !== 0) return false;
    at = found + piece.length;
  }
  return name.length - at >= last.length && name.endsWith(last);
}
