import { forEachMatch } from '../query/walk.js';
import { fail } from '../support/errors.js';
import { setOwn } from '../support/json.js';
import { Options } from '../support/options.js';
import { addInnerHits } from './inner-hits.js';
import { rankInOrder, type OrderedPlan, type SortedDoc } from './ordered.js';
import type { RankedDoc, RequestPart } from './plan.js';
import { hitQuery } from './rank.js';
import { fieldKey } from './sort-keys.js';

export const collapsePart: RequestPart = {
  order: 30,
  apply(plan: OrderedPlan, key) {
    const { context, request } = plan;
    const options = new Options(request.get(key), [key], ['field', 'inner_hits', 'max_concurrent_group_searches']);
    const name = options.string('field');
    if (plan.after) fail('unsupported', 'collapse cannot be combined with search_after. Page with "from".', [key]);
    const groupBy = (plan.groupBy = fieldKey(context, name, new Options({}, options.at('field'), [])));
    plan.rank = rankInOrder;
    /** The matches in the group of each hit of the page. */
    let members = new Map<SortedDoc['group'], RankedDoc[]>();
    plan.fetch.push((hits, docs) => {
      members = new Map();
      (docs as SortedDoc[]).forEach(({ leaf, doc, group }, i) => {
        const starts = leaf.segment.columns.get(name)?.starts;
        if (starts && starts[doc] < starts[doc + 1]) setOwn((hits[i].fields ??= {}), name, [groupBy.show(group!)]);
        members.set(group, []);
      });
      if (!options.has('inner_hits') || !docs.length) return;
      forEachMatch(context, hitQuery(plan).weight(context, 1, true), (leaf, batch) => {
        const { rank, value = rank } = groupBy.bind(leaf);
        for (let i = 0; i < batch.length; i++) {
          members.get(value(batch.docs[i], 0))?.push({ leaf, doc: batch.docs[i], score: batch.scores[i] });
        }
      });
    });
    for (const body of options.list('inner_hits')) {
      addInnerHits(plan, { name, body, path: options.at('inner_hits') }, (doc) =>
        members.get((doc as SortedDoc).group)!,
      );
    }
  },
};
