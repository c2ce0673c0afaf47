import { aggregationsPart } from '../../aggregations/aggregations.js';
import { highlightPart } from '../../highlight/highlight.js';
import { completionType } from '../../suggest/completion-field.js';
import { completionSuggester as completion } from '../../suggest/completion.js';
import { phraseSuggester as phrase } from '../../suggest/phrase.js';
import { termSuggester as term } from '../../suggest/spelling.js';
import { suggestPart } from '../../suggest/suggest.js';
import { listTerms } from '../../suggest/term-list.js';
import { termVectors } from '../../suggest/term-vectors.js';
import { guarded } from '../../support/errors.js';
import { deleteMatches } from '../delete-by-query.js';
import { readId } from '../engine.js';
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

/** The `term` suggester, which corrects each word alone. */
export const termSuggester: Plugin = /* @__PURE__ */ definePlugin({
  name: 'termSuggester',
  version: 1,
  requestParts: { suggest: suggestPart },
  suggesters: { term },
});

/** The `phrase` suggester, which corrects a whole text. */
export const phraseSuggester: Plugin = /* @__PURE__ */ definePlugin({
  name: 'phraseSuggester',
  version: 1,
  requestParts: { suggest: suggestPart },
  suggesters: { phrase },
});

/** The `completion` field and suggester. */
export const completionSuggester: Plugin = /* @__PURE__ */ definePlugin({
  name: 'completionSuggester',
  version: 1,
  fieldTypes: { completion: completionType },
  requestParts: { suggest: suggestPart },
  suggesters: { completion },
});

/** `index.terms` and `index.termVectors`. */
export const termInspection: Plugin = /* @__PURE__ */ definePlugin({
  name: 'termInspection',
  version: 1,
  attach: (engine) => ({
    terms: (field: unknown, options: unknown) => guarded(() => listTerms(engine.context(), field, options)),
    termVectors: (given: unknown, options: unknown) =>
      guarded(() => {
        const id = readId(given, ['id']);
        return termVectors(engine.context(), id, engine.get(id), options);
      }),
  }),
});

/** `index.deleteByQuery`. */
export const deleteByQuery: Plugin = /* @__PURE__ */ definePlugin({
  name: 'deleteByQuery',
  version: 1,
  attach: (engine) => ({ deleteByQuery: (request: unknown) => guarded(() => deleteMatches(engine, request)) }),
});
