// What Ranksmith's other entry points need of an index's feature stores. Get a context with `engineOf(index).context()`,
// a new one for each call.

import type { QueryContext } from '../query/context.js';
import { scoreDocuments } from '../query/walk.js';
import { keepFirstPass } from '../search/rescore.js';
import type { JsonObject } from '../support/json.js';
import { missingPlugin } from '../support/registry.js';
import type { SltrQuery } from './sltr.js';
import { storesOf } from './store.js';

export interface VectorRequest {
  /** Name a feature set, or a model for its own copy of one. */
  readonly featureset?: string;
  readonly model?: string;
  readonly store?: string;
  readonly params?: Readonly<JsonObject>;
  /** The first-pass query. Without it, or where it does not match, a first-pass score is missing. */
  readonly query?: unknown;
}

export interface FeatureVectors {
  readonly names: readonly string[];
  /** One for each id, exactly as a model would get it: NaN is missing. Undefined where no document has the id. */
  readonly rows: (number[] | undefined)[];
}

/** The feature values of some documents, whether or not they match anything. */
export function featureVectors(context: QueryContext, request: VectorRequest, ids: readonly string[]): FeatureVectors {
  if (!storesOf(context)) missingPlugin('ltr');
  const { featureset, model, store, params, query } = request;
  const { extractor } = context.parse({ sltr: { featureset, model, store, params } }, []) as SltrQuery;
  const docs = [...new Set(ids)].flatMap((id) => {
    const address = context.searcher.findDocument(id);
    return address ? { ...address, id } : [];
  });
  const scores = query ? scoreDocuments(context, context.parse(query, ['query']).weight(context, 1, true), docs) : [];
  keepFirstPass(
    context,
    scores.map((score, i) => ({ ...docs[i], score })),
  );
  const byId = new Map(extractor.rows(docs).map((row, i) => [docs[i].id, row.values]));
  return { names: extractor.set.names, rows: ids.map((id) => byId.get(id)?.slice()) };
}
