export type { Attribution, Model, ModelJson, Row } from './model.js';
export { parseModel, type ModelType, type ParseModelOptions } from './parse.js';
export { featureImportance, topLeaves, type FeatureImportance, type LeafCondition, type TopLeaf } from './inspect.js';
export { toOpenSearchModel, type OpenSearchModel } from './export/opensearch.js';
export type { ExportLoss, ExportOptions } from './export/portable.js';
export { toSolrModel, type SolrExportOptions } from './export/solr.js';
