import { openPlainCatalog } from '../analysis/plain-catalog.js';
import { plainScorers } from '../query/scorers/kit.js';
import { rankAll } from '../search/rank.js';
import { PlainTermsBuffer } from '../segment/plain-buffer.js';
import { Searcher } from '../segment/searcher.js';
import { TermsWriter } from '../segment/terms-writer.js';
import type { Machinery } from './engine.js';
import type { InternalPlugin } from './plugin.js';

const machinery: Machinery = { Buffer: PlainTermsBuffer, Writer: TermsWriter, Searcher, scorers: plainScorers };

/** The small parts that `ranksmith/core` starts from. `speed` and `customAnalysis` replace them. */
export const plainParts: InternalPlugin = {
  name: 'plain',
  version: 1,
  hooks: { machinery, rankByScore: rankAll, catalog: openPlainCatalog },
};
