import { parseFunctionScore } from '../../query/function-score.js';
import { dateParser } from '../../schema/date-parser.js';
import { definePlugin, type Plugin } from '../plugin.js';

/** The `function_score` query. */
export const functionScore: Plugin = /* @__PURE__ */ definePlugin({
  name: 'functionScore',
  version: 1,
  queries: { function_score: parseFunctionScore },
});

/** Every date format, time zones and date math. */
export const dates: Plugin = /* @__PURE__ */ definePlugin({ name: 'dates', version: 1, hooks: { dateParser } });
