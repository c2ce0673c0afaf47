import type { RequestPart } from '../search/plan.js';
import { fail } from '../support/errors.js';
import { readAggregators, runAggregators, type AggregationType, type Place } from './aggregator.js';
import { matchingDocs } from './doc-set.js';
import { filterTypes } from './filters.js';
import { histogramTypes } from './histogram.js';
import { metricTypes } from './metrics.js';
import { nestedType } from './nested.js';
import { termsType } from './terms.js';
import { topHits } from './top-hits.js';

let types: Record<string, AggregationType> | undefined;

export const aggregationsPart: RequestPart = {
  order: 90,
  apply(plan, key) {
    const { context, request, query } = plan;
    if (key !== 'aggs' && request.has('aggs')) fail('invalid_option', 'Give only one of aggs and aggregations.', [key]);
    types ??= {
      terms: termsType(),
      ...histogramTypes(),
      ...filterTypes(),
      ...metricTypes(),
      nested: nestedType(false),
      reverse_nested: nestedType(true),
      top_hits: topHits,
    };
    const place: Place = { plan, types, scope: '', depth: 1, query, buckets: { count: 0, results: 0 } };
    const aggregators = readAggregators(request.get(key), request.at(key), place);
    if (!aggregators.size) return;
    plan.finish.push((response) => {
      response.aggregations = runAggregators(place, aggregators, matchingDocs(context, query, plan.minScore), {});
    });
  },
};
