import { ID_FIELD } from '../segment/layout.js';
import { reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import { COMMON_OPTIONS, type QueryParser } from './context.js';
import { DisMaxQuery } from './dis-max.js';
import { mappedQuery } from './mapped-query.js';
import { valuesQuery } from './terms.js';

/** Above any score in practice, with room left for boosts and sums around it. */
const PINNED_SCORE = 1e30;

/** Listed documents first, in the order listed, and then the matches of `organic`. */
export const parsePinned: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['ids', 'organic', ...COMMON_OPTIONS]);
  options.get('ids');
  const ids = options.list('ids');
  const listed = valuesQuery(context, context.schema.field(ID_FIELD)!, ids, options.at('ids'));
  const places = new Map(ids.map((id, i) => [String(id), i] as const).reverse());
  const pinned = mappedQuery(
    listed,
    () => `Pinned(${ids.join(' ')})`,
    (boost) => ({
      inner: listed.weight(context, 1, false),
      maxScore: Math.fround(2 * PINNED_SCORE * boost),
      bind:
        ({ segment }) =>
        (doc) =>
          (2 - (places.get(segment.id(doc)) ?? 0) / ids.length) * PINNED_SCORE * boost,
      explain: (score, _, { segment }, doc) => reason(score, `pinned at place ${places.get(segment.id(doc))! + 1}`),
    }),
  );
  const organic = context.parse(options.get('organic'), options.at('organic'));
  return context.finish(new DisMaxQuery([pinned, organic], 0), options);
};
