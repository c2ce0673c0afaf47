import { parseBoosting, parseDistanceFeature, parseRankFeature } from '../../query/feature-queries.js';
import { parseFunctionScore } from '../../query/function-score.js';
import { parseGeoBoundingBox, parseGeoDistance } from '../../query/geo-queries.js';
import { parseKnn } from '../../query/knn.js';
import { parseScoreScript, parseScriptScore } from '../../query/score-script.js';
import { dateParser } from '../../schema/date-parser.js';
import { rankFeaturesType, rankFeatureType } from '../../schema/feature-types.js';
import { geoPointType } from '../../schema/geo-type.js';
import { halfFloatType, scaledFloatType } from '../../schema/rounded-types.js';
import { vectorType } from '../../schema/vector-type.js';
import { collapsePart } from '../../search/collapse.js';
import { parseHybrid, pipelinePart } from '../../search/hybrid.js';
import { parseNestedWithHits } from '../../search/inner-hits.js';
import { planStepsPart } from '../../search/plan-steps.js';
import { postFilterPart, searchAfterPart, sortPart, trackScoresPart } from '../../search/sort.js';
import { sourcePart } from '../../search/source-filter.js';
import { dfr, dirichlet, jelinekMercer } from '../../similarity/probabilistic.js';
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
  requestParts: { query: planStepsPart },
});

/** The `geo_point` field, and the queries `geo_distance` and `geo_bounding_box`. */
export const geo: Plugin = /* @__PURE__ */ definePlugin({
  name: 'geo',
  version: 1,
  fieldTypes: { geo_point: geoPointType },
  queries: { geo_distance: parseGeoDistance, geo_bounding_box: parseGeoBoundingBox },
});

/** The `script_score` query, and scripts in `function_score` and `sort`. */
export const scriptScore: Plugin = /* @__PURE__ */ definePlugin({
  name: 'scriptScore',
  version: 1,
  queries: { script_score: parseScriptScore },
  hooks: { scoreScript: parseScoreScript },
});

/** The `boosting` query. */
export const boosting: Plugin = /* @__PURE__ */ definePlugin({
  name: 'boosting',
  version: 1,
  queries: { boosting: parseBoosting },
});

/** The fields `rank_feature` and `rank_features`, and the queries `rank_feature` and `distance_feature`. */
export const featureQueries: Plugin = /* @__PURE__ */ definePlugin({
  name: 'featureQueries',
  version: 1,
  fieldTypes: { rank_feature: rankFeatureType, rank_features: rankFeaturesType },
  queries: { rank_feature: parseRankFeature, distance_feature: parseDistanceFeature },
});

/** The `knn_vector` field and the `knn` query. */
export const vectors: Plugin = /* @__PURE__ */ definePlugin({
  name: 'vectors',
  version: 1,
  fieldTypes: { knn_vector: vectorType },
  queries: { knn: parseKnn },
});

/** The `hybrid` query and the request's `search_pipeline`. */
export const hybrid: Plugin = /* @__PURE__ */ definePlugin({
  name: 'hybrid',
  version: 1,
  queries: { hybrid: parseHybrid },
  requestParts: { query: planStepsPart, search_pipeline: pipelinePart },
});

/** The similarities `LMDirichlet`, `LMJelinekMercer` and `DFR`. */
export const probabilisticSimilarities: Plugin = /* @__PURE__ */ definePlugin({
  name: 'probabilisticSimilarities',
  version: 1,
  similarities: { LMDirichlet: dirichlet, LMJelinekMercer: jelinekMercer, DFR: dfr },
});

/** The fields `half_float` and `scaled_float`. */
export const roundedFloats: Plugin = /* @__PURE__ */ definePlugin({
  name: 'roundedFloats',
  version: 1,
  fieldTypes: { half_float: halfFloatType, scaled_float: scaledFloatType },
});
