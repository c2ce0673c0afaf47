import { parseMoreLikeThis } from '../../query/more-like-this.js';
import { parseIntervals } from '../../query/proximity/intervals.js';
import {
  parseSpanFirst,
  parseSpanNear,
  parseSpanNot,
  parseSpanOr,
  parseSpanTerm,
} from '../../query/proximity/span-queries.js';
import { definePlugin, type Plugin } from '../plugin.js';

/** The `intervals` query. */
export const intervals: Plugin = /* @__PURE__ */ definePlugin({
  name: 'intervals',
  version: 1,
  queries: { intervals: parseIntervals },
});

/** The queries `span_term`, `span_near`, `span_or`, `span_not` and `span_first`. */
export const spanQueries: Plugin = /* @__PURE__ */ definePlugin({
  name: 'spanQueries',
  version: 1,
  queries: {
    span_term: parseSpanTerm,
    span_near: parseSpanNear,
    span_or: parseSpanOr,
    span_not: parseSpanNot,
    span_first: parseSpanFirst,
  },
});

/** The `more_like_this` query. */
export const moreLikeThis: Plugin = /* @__PURE__ */ definePlugin({
  name: 'moreLikeThis',
  version: 1,
  queries: { more_like_this: parseMoreLikeThis },
});
