import { fail, nearest, show, type Path } from '../support/errors.js';
import { toArray } from '../support/json.js';
import { checkLimit, type Limits } from '../support/limits.js';
import { expected, readObject, toNumber } from '../support/options.js';
import { NAME, Scanner } from './scanner.js';

export type ParamValues = Map<string, string[]>;

/** Reads an object, a URL's query string or a `URLSearchParams`. */
export function readParamValues(given: unknown, path: Path = []): ParamValues {
  const values: ParamValues = new Map();
  if (typeof given === 'string') given = new URLSearchParams(given.replace(/^(https?:\/)?\/[^?]*\?/, ''));
  const entries = given instanceof URLSearchParams ? given : Object.entries(readObject(given ?? {}, path));
  for (const [name, value] of entries) {
    for (const item of toArray(value)) {
      if (item === undefined || item === null) continue;
      const json = typeof item === 'object' && name.startsWith('json');
      if (!json && !['string', 'number', 'boolean'].includes(typeof item)) expected('text', item, [...path, name]);
      const list = values.get(name) ?? values.set(name, []).get(name)!;
      list.push(json ? JSON.stringify(item) : String(item));
    }
  }
  return values;
}

/**
 * Replaces each `${name}` and `${name:default}`. A macro that leads back to itself stays as written.
 * The result is undefined if `lookUp` lacks a name that has no default and `missing` is undefined too.
 */
export function expandMacros(
  text: string,
  lookUp: (name: string) => string | undefined,
  missing: string | undefined,
  limits: Limits,
  path: Path,
): string | undefined {
  let complete = true;
  let work = 0;
  const expand = (source: string, open: readonly string[]): string =>
    source.replace(/\$\{([^{}:]*)(?::((?:[^{}]|\{[^{}]*\})*))?\}/g, (whole, name: string, fallback?: string) => {
      if (open.includes(name) || open.length > 25) return whole;
      const value = lookUp(name) ?? fallback ?? missing;
      complete &&= value !== undefined;
      checkLimit(limits, 'templateSize', (work += 1 + (value?.length ?? 0)), path);
      return expand(value ?? '', [...open, name]);
    });
  const result = expand(text, [String(path[0])]);
  return complete ? result : undefined;
}

/** Parameters in layers. The first layer that has a name gives all of its values. */
export class Params {
  constructor(private readonly layers: readonly ParamValues[]) {}

  /** These parameters, with `others` for whatever they lack. */
  over(others: Params): Params {
    return new Params([...this.layers, ...others.layers]);
  }

  /** These parameters, under those written as `f.<field>.<name>`. */
  forField(field: string): Params {
    const prefix = `f.${field}.`;
    const own = this.names().filter((name) => name.startsWith(prefix));
    return new Params([new Map(own.map((name) => [name.slice(prefix.length), this.all(name)])), ...this.layers]);
  }

  names(): string[] {
    return [...new Set(this.layers.flatMap((layer) => [...layer.keys()]))];
  }

  all(name: string): string[] {
    return this.layers.find((layer) => layer.has(name))?.get(name) ?? [];
  }

  /** The values that are not blank. */
  filled(name: string): string[] {
    return this.all(name).filter((value) => value.trim());
  }

  get(name: string): string | undefined {
    return this.all(name)[0];
  }

  required(name: string): string {
    return this.get(name) ?? fail('invalid_option', `The parameter "${name}" is required.`, [name]);
  }

  /** With no fallback the parameter is required. */
  number(name: string, fallback?: number, min = -Infinity): number {
    if (fallback !== undefined && this.get(name) === undefined) return fallback;
    const text = this.required(name);
    const value = toNumber(text.replace(/(?<=[\d.])[fd]$/i, ''));
    if (value >= min && Number.isFinite(value)) return value;
    return expected(min > -Infinity ? `a number of at least ${min}` : 'a number', text, [name]);
  }

  integer(name: string, fallback?: number, min = -Infinity): number {
    const value = this.number(name, fallback, min);
    return Math.floor(value) === value ? value : expected('a whole number', value, [name]);
  }

  boolean(name: string, fallback = false): boolean {
    const text = this.get(name);
    if (text === undefined) return fallback;
    if (/^(true|on|yes)/.test(text)) return true;
    return /^(false|off|no$)/.test(text) ? false : expected('true or false', text, [name]);
  }

  /** One of `choices`, in any case. The first is the default. */
  choice<const T extends string>(name: string, choices: readonly T[]): T {
    const text = this.get(name) ?? choices[0];
    const choice = choices.find((item) => item.toLowerCase() === text.toLowerCase());
    return choice ?? fail('unsupported', `${name} takes ${choices.join(', ')}, but got ${show(text)}.`, [name]);
  }

  /** Refuses each parameter that starts with `prefix`, for all fields or for one, and does not end in one of `known`. */
  allow(prefix: string, known: string): void {
    const valid = known.split(' ').map((name) => prefix + name);
    for (const name of this.names()) {
      const perField = prefix && name.startsWith('f.') ? name.lastIndexOf(`.${prefix}`) : -1;
      const own = name.slice(perField + 1);
      if (!own.startsWith(prefix) || valid.includes(own)) continue;
      fail('unsupported', `The parameter ${show(own)} is unknown or unsupported. ${nearest(own, valid)}`, [name]);
    }
  }
}

/** Reads `name=value` pairs through `end`. A lone word is the `type`, and `$name` stands for a request parameter. */
export function readPairs(scanner: Scanner, end: string, request: Params): Params {
  const values: ParamValues = new Map();
  while (!scanner.accept(end)) {
    let name = scanner.take(NAME) ?? scanner.expected(`a name or ${end}`);
    let found = [name];
    if (scanner.accept('=')) {
      const reference = scanner.accept('$');
      const value = scanner.quoted() ?? scanner.take(end === '}' ? /[^\s}]*/y : /[^\s\]]*/y)!;
      found = reference ? request.all(value) : [value];
    } else name = 'type';
    if (found.length) values.set(name, [...(values.get(name) ?? []), ...found]);
  }
  return new Params([values]);
}

/** Splits `{!type name=value}rest`. A local parameter `v` takes the place of the rest. */
export function splitLocalParams(text: string, request: Params, path: Path): [local: Params, value: string] {
  if (!text.startsWith('{!')) return [new Params([]), text];
  const scanner = new Scanner(text, path);
  scanner.at = 2;
  const local = readPairs(scanner, '}', request);
  return [local, local.get('v') ?? text.slice(scanner.at)];
}
