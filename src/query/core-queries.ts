import { parseBool } from './bool.js';
import { parseMatchAll } from './constant.js';
import type { QueryParser } from './context.js';
import { matchParsers } from './match.js';
import { parseRange } from './range.js';
import { parseTerm } from './term.js';

export function coreQueries(): Record<string, QueryParser> {
  return {
    ...matchParsers(),
    bool: parseBool,
    match_all: parseMatchAll,
    range: parseRange,
    term: parseTerm,
  };
}
