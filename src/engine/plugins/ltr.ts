import { extPart } from '../../ltr/log.js';
import { parseSltr } from '../../ltr/sltr.js';
import { ltrMethods } from '../../ltr/store-methods.js';
import { Stores, type StoreJson } from '../../ltr/store.js';
import { parseMatchExplorer, parseTermStat } from '../../ltr/term-statistics.js';
import { definePlugin, type Plugin } from '../plugin.js';
import { rescore } from './ranking.js';

/** Learning to rank: `index.ltr`, the queries `sltr`, `match_explorer` and `term_stat`, and `ext.ltr_log`. */
export const ltr: Plugin = /* @__PURE__ */ definePlugin({
  name: 'ltr',
  version: 1,
  requires: [rescore],
  queries: { sltr: parseSltr, match_explorer: parseMatchExplorer, term_stat: parseTermStat },
  requestParts: { ext: extPart },
  attach(engine, saved) {
    const stores = new Stores(engine.schema, saved as StoreJson[] | undefined);
    engine.states.set('ltr', stores);
    return { ltr: ltrMethods(engine, stores) };
  },
});
