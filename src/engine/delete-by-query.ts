import { forEachMatch } from '../query/walk.js';
import { Options } from '../support/options.js';
import type { Engine } from './engine.js';

/** Every match is found before the first is deleted, so a query that fails deletes nothing. */
export function deleteMatches(engine: Engine, request: unknown): { deleted: number } {
  const options = new Options(request, [], ['query', 'max_docs']);
  const most = options.integer('max_docs', Infinity, 1);
  const context = engine.context();
  const query = context.parse(options.get('query'), options.at('query'));
  const ids: string[] = [];
  forEachMatch(context, query.weight(context, 1, false), ({ segment }, { docs, length }) => {
    for (let i = 0; i < length && ids.length < most; i++) ids.push(segment.id(docs[i]));
  });
  for (const id of ids) engine.delete(id);
  return { deleted: ids.length };
}
