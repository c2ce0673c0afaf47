import type { Path } from '../support/errors.js';
import { setOwn, type JsonObject } from '../support/json.js';
import { checkLimit, type Limits } from '../support/limits.js';
import { toNumber } from '../support/options.js';
import { Scanner } from './scanner.js';

/** Reads JSON as Solr does: with comments, single quotes, bare words and spare commas. */
export function parseLooseJson(text: string, limits: Limits, path: Path): unknown {
  const scanner = new Scanner(text, path);
  const skip = (): void => {
    while (scanner.take(/(?:#|\/\/).*|\/\*[^]*?\*\/|,/y));
  };
  const word = (): string => scanner.take(/[^\s,:[\]{}"']+/y) ?? scanner.expected('a value');
  const read = (depth: number): unknown => {
    checkLimit(limits, 'queryDepth', depth, path);
    skip();
    if (scanner.accept('[')) {
      const items: unknown[] = [];
      while ((skip(), !scanner.accept(']'))) items.push(read(depth + 1));
      return items;
    }
    if (scanner.accept('{')) {
      const object: JsonObject = {};
      while ((skip(), !scanner.accept('}'))) {
        const key = scanner.quoted() ?? word();
        if (scanner.peek() !== '{') scanner.expect(':');
        setOwn(object, key, read(depth + 1));
      }
      return object;
    }
    const quoted = scanner.quoted();
    if (quoted !== undefined) return quoted;
    const bare = word();
    if (bare === 'true' || bare === 'false' || bare === 'null') return JSON.parse(bare);
    return Number.isNaN(toNumber(bare)) ? bare : +bare;
  };
  const value = read(1);
  skip();
  return scanner.peek() ? scanner.expected('the end') : value;
}
