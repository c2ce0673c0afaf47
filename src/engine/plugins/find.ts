import { findRequest, findResult, withinLimits } from '../../find/find.js';
import { expandShortForm } from '../../find/short-form.js';
import { planSearch, runPlan } from '../../search/search.js';
import { guarded } from '../../support/errors.js';
import { definePlugin, type Plugin } from '../plugin.js';
import { asciifoldingFilter, patternReplaceFilter } from './analysis.js';
import { customAnalysis, dynamicTemplates, filterQueries } from './essentials.js';
import { disMax } from './ranking.js';
import { functionScore } from './structured.js';
import { matchQueries } from './text-queries.js';

/** The short form and `index.find`. Its `highlight`, `sort`, `rescore` and `aggs` options need their own plugins. */
export const find: Plugin = /* @__PURE__ */ definePlugin({
  name: 'find',
  version: 1,
  requires: [
    customAnalysis,
    dynamicTemplates,
    filterQueries,
    asciifoldingFilter,
    patternReplaceFilter,
    disMax,
    functionScore,
    matchQueries,
  ],
  hooks: { expandShortForm },
  attach: (engine) => ({
    find: (text: unknown, options: unknown) =>
      guarded(() =>
        withinLimits(text, (part) =>
          findResult(runPlan(planSearch(engine.context(), findRequest(engine.schema.definition, part, options)))),
        ),
      ),
  }),
});
