import { parseFunctionScore } from '../../query/function-score.js';
import { parseGeoBoundingBox, parseGeoDistance } from '../../query/geo-queries.js';
import { dateParser } from '../../schema/date-parser.js';
import { geoPointType } from '../../schema/geo-type.js';
import { collapsePart } from '../../search/collapse.js';
import { nestedHitsPart, parseNestedWithHits } from '../../search/inner-hits.js';
import { postFilterPart, searchAfterPart, sortPart, trackScoresPart } from '../../search/sort.js';
import { sourcePart } from '../../search/source-filter.js';
import { definePlugin, type Plugin } from '../plugin.js';

/** The `function_score` query. */
export const functionScore: Plugin = /* @__PURE__ */ definePlugin({
  name: 'functionScore',
  version: 1,
  queries: { function_score: parseFunctionScore },
});

/** Every date format, time zones and date math. */
export const dates: Plugin = /* @__PURE__ */ definePlugin({ name: 'dates', version: 1, hooks: { dateParser } });

/** The request's `sort`, `search_after` and `track_scores`. */
export const sort: Plugin = /* @__PURE__ */ definePlugin({
  name: 'sort',
  version: 1,
  requestParts: { sort: sortPart, search_after: searchAfterPart, track_scores: trackScoresPart },
});

/** The request's `post_filter`. */
export const postFilter: Plugin = /* @__PURE__ */ definePlugin({
  name: 'postFilter',
  version: 1,
  requestParts: { post_filter: postFilterPart },
});

/** Patterns in the request's `_source`. */
export const sourceFilter: Plugin = /* @__PURE__ */ definePlugin({
  name: 'sourceFilter',
  version: 1,
  requestParts: { _source: sourcePart },
});

/** The request's `collapse`, with `inner_hits`. */
export const collapse: Plugin = /* @__PURE__ */ definePlugin({
  name: 'collapse',
  version: 1,
  requestParts: { collapse: collapsePart },
});

/** The `nested` query, with `inner_hits`. */
export const nested: Plugin = /* @__PURE__ */ definePlugin({
  name: 'nested',
  version: 1,
  queries: { nested: parseNestedWithHits },
  requestParts: { query: nestedHitsPart },
});

/** The `geo_point` field, and the queries `geo_distance` and `geo_bounding_box`. */
export const geo: Plugin = /* @__PURE__ */ definePlugin({
  name: 'geo',
  version: 1,
  fieldTypes: { geo_point: geoPointType },
  queries: { geo_distance: parseGeoDistance, geo_bounding_box: parseGeoBoundingBox },
});
