export { createCore, solr } from './core.js';
export { solrAnalysis } from './schema/any-case.js';
export type {
  CoreOptions,
  ElevationRule,
  SolrCore,
  SolrDocumentList,
  SolrExplanation,
  SolrOptions,
  SolrParams,
  SolrResponse,
} from './types.js';
