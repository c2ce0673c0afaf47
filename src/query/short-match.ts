import { readOnlyEntry } from '../support/options.js';
import type { QueryParser } from './context.js';
import { matchParsers, matchQuery } from './match.js';

let parseInFull: QueryParser | undefined;

/** `match`, with a shorter way for the commonest query of all: `{ field: 'text' }`, which has no options to read. */
export const parseShortMatch: QueryParser = (body, context, path) => {
  const [name, value] = readOnlyEntry(body, path, 'field');
  const at = [...path, name];
  const field = typeof value === 'string' ? context.field(name, at) : undefined;
  return (
    (field && matchQuery(context, field, value, { path: at })) ??
    (parseInFull ??= matchParsers().match)(body, context, path)
  );
};
