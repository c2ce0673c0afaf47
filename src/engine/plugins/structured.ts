import { parseFunctionScore } from '../../query/function-score.js';
import { definePlugin, type Plugin } from '../plugin.js';

/** The `function_score` query. */
export const functionScore: Plugin = /* @__PURE__ */ definePlugin({
  name: 'functionScore',
  version: 1,
  queries: { function_score: parseFunctionScore },
});
