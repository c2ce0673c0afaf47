import { parseBool } from './bool.js';
import { parseConstantScore, parseMatchAll, parseMatchNone } from './constant.js';
import type { QueryParser } from './context.js';
import { parseExists } from './exists.js';
import { matchParsers } from './match.js';
import { parseRange } from './range.js';
import { parseIds, parseTerm, parseTerms } from './term.js';

export function coreQueries(): Record<string, QueryParser> {
  return {
    ...matchParsers(),
    bool: parseBool,
    constant_score: parseConstantScore,
    exists: parseExists,
    ids: parseIds,
    match_all: parseMatchAll,
    match_none: parseMatchNone,
    range: parseRange,
    term: parseTerm,
    terms: parseTerms,
  };
}
