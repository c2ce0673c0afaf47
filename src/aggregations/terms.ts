import type { QueryContext } from '../query/context.js';
import { editsTo } from '../query/patterns/automaton.js';
import { Languages } from '../query/patterns/languages.js';
import { regexpAutomaton } from '../query/patterns/regexp.js';
import { DELETED } from '../segment/layout.js';
import { fail } from '../support/errors.js';
import { expected, type Options } from '../support/options.js';
import type { AggregationType } from './aggregator.js';
import { KeyedBuckets } from './bucket-order.js';
import type { DocSet } from './doc-set.js';
import { tally, type Bucket, type KeyOf } from './tally.js';
import { readSource, SOURCE_OPTIONS, type Key, type ValueSource } from './values.js';

/** Reads `include` or `exclude`: exact values, or a regular expression for a whole term. */
function readFilter(context: QueryContext, options: Options, key: string, source: ValueSource) {
  const value = options.values[key];
  const path = options.at(key);
  if (Array.isArray(value)) {
    const listed = new Set(value.map((item) => source.parse(item, path)));
    return (term: Key) => listed.has(term);
  }
  if (!options.has(key)) return undefined;
  if (typeof value !== 'string') expected('an array of values or a regular expression', value, path);
  if (source.field?.toNumber) fail('unsupported', 'Only keywords take a pattern. List the values.', path);
  const automaton = regexpAutomaton(value, new Languages(context, path), path);
  return (term: Key) => editsTo(automaton, String(term)) >= 0;
}

export const termsType = (): AggregationType => ({
  options: [
    ...SOURCE_OPTIONS,
    'size',
    'shard_size',
    'order',
    'min_doc_count',
    'include',
    'exclude',
    'collect_mode',
    'execution_hint',
  ],
  create(options, place, children) {
    const { context } = place.plan;
    const source = readSource(context, options, 'any');
    const size = options.integer('size', 10, 1);
    const shardSize = Math.max(size, options.integer('shard_size', Math.floor(size * 1.5 + 10), 1));
    const least = options.integer('min_doc_count', 1);
    // Hints, which never change an answer.
    options.choice('collect_mode', ['breadth_first', 'depth_first'], 'breadth_first');
    options.choice('execution_hint', ['global_ordinals', 'map'], 'map');
    const include = readFilter(context, options, 'include', source);
    const exclude = readFilter(context, options, 'exclude', source);
    const keyOf: KeyOf = (value) => ((include?.(value) ?? true) && !exclude?.(value) ? value : undefined);
    const keyed = new KeyedBuckets(options, place, children(), source, keyOf, [{ _count: 'desc' }]);
    const total = (buckets: readonly Bucket[]): number => buckets.reduce((sum, { count }) => sum + count, 0);
    let everyTerm: Bucket[] | undefined;
    const liveDocs = (): DocSet =>
      context.searcher.leaves.map((leaf) => {
        const { flags } = leaf.segment;
        return { leaf, docs: Int32Array.from(flags.keys()).filter((doc) => !(flags[doc] & DELETED)) };
      });
    return (set) => {
      const all = tally(set, source, keyOf);
      if (!least) {
        const known = new Set(all.map(({ key }) => key));
        for (const { key } of (everyTerm ??= tally(liveDocs(), source, keyOf))) {
          if (!known.has(key)) all.push({ key, count: 0 });
        }
      }
      const kept = keyed.first(set, least > 1 ? all.filter(({ count }) => count >= least) : all, size);
      // OpenSearch leaves out of the rest those rare terms that a shard would have sent.
      const rare = least > 1 ? keyed.first(set, all, shardSize).filter(({ count }) => count < least) : [];
      return {
        doc_count_error_upper_bound: 0,
        sum_other_doc_count: total(all) - total(kept) - total(rare),
        buckets: keyed.render(set, kept),
      };
    };
  },
});
