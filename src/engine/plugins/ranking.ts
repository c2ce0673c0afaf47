import { parseDisMax } from '../../query/dis-max.js';
import { parsePinned } from '../../query/pinned.js';
import { rescorePart } from '../../search/rescore.js';
import { classic } from '../../similarity/classic.js';
import { definePlugin, type Plugin } from '../plugin.js';

/** The `dis_max` query. */
export const disMax: Plugin = /* @__PURE__ */ definePlugin({
  name: 'disMax',
  version: 1,
  queries: { dis_max: parseDisMax },
});

/** The request's `rescore`. */
export const rescore: Plugin = /* @__PURE__ */ definePlugin({
  name: 'rescore',
  version: 1,
  requestParts: { rescore: rescorePart },
});

/** The similarity `classic`: Lucene's TF-IDF. */
export const tfIdf: Plugin = /* @__PURE__ */ definePlugin({ name: 'tfIdf', version: 1, similarities: { classic } });

/** The `pinned` query. */
export const pinned: Plugin = /* @__PURE__ */ definePlugin({
  name: 'pinned',
  version: 1,
  queries: { pinned: parsePinned },
});
