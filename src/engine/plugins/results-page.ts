import { aggregationsPart } from '../../aggregations/aggregations.js';
import { highlightPart } from '../../highlight/highlight.js';
import { definePlugin, type Plugin } from '../plugin.js';

/** The request's `highlight`. */
export const highlight: Plugin = /* @__PURE__ */ definePlugin({
  name: 'highlight',
  version: 1,
  requestParts: { highlight: highlightPart },
});

/** The request's `aggs`. */
export const aggregations: Plugin = /* @__PURE__ */ definePlugin({
  name: 'aggregations',
  version: 1,
  requestParts: { aggs: aggregationsPart, aggregations: aggregationsPart },
});
