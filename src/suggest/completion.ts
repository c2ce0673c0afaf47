import { byTimeOfWriting } from '../query/walk.js';
import type { RankedDoc } from '../search/plan.js';
import { subSearch } from '../search/sub-search.js';
import { DELETED, END } from '../segment/layout.js';
import type { Leaf } from '../segment/searcher.js';
import type { Terms } from '../segment/terms.js';
import { fail } from '../support/errors.js';
import { compareTerms } from '../support/utf8.js';
import type { CompletionField } from './completion-field.js';
import { readFinders } from './completion-finders.js';
import { wholeText, type Suggester } from './suggest.js';

const weightTables = /* @__PURE__ */ new WeakMap<Terms, Uint32Array>();

/** Each completion's weight, by ordinal. */
function weightsOf(terms: Terms): Uint32Array {
  let weights = weightTables.get(terms);
  if (weights) return weights;
  const { pool, termStarts } = terms.data;
  weights = termStarts.subarray(0, terms.size).map((start) => {
    let weight = 0;
    for (let at = pool.indexOf(0, start) + 1; pool[at] > 32; at++) weight = weight * 10 + pool[at] - 48;
    return weight;
  });
  weightTables.set(terms, weights);
  return weights;
}

interface Completion extends RankedDoc {
  readonly term: string;
  readonly text: string;
}

/** Of equal weights, the first in the dictionary is chosen.  */
function byQuality(a: Completion, b: Completion): number {
  return b.score - a.score || compareTerms(a.term, b.term) || byTimeOfWriting(a, b);
}

export const completionSuggester: Suggester = {
  options: ['skip_duplicates', 'fuzzy'],
  suggest(request) {
    const { plan, options, size } = request;
    const field = request.field as CompletionField;
    if (!field.keysOf) fail('unsupported', `Map "${field.name}" as completion to complete it.`, options.at('field'));
    const unique = options.boolean('skip_duplicates', false);
    const finders = readFinders(request, field);
    let found: Completion[] = [];
    let floor = -1;
    let room = 2 * size;
    /** The best `size`, with one for each document and, if asked, for each text. */
    const choose = (): Completion[] => {
      const seen = new Set<string | number>();
      return found.sort(byQuality).filter(({ leaf, doc, text }) => {
        if (seen.has(leaf.base + doc) || seen.has(text)) return false;
        seen.add(leaf.base + doc);
        return !unique || seen.add(text);
      });
    };
    const visit = (leaf: Leaf, terms: Terms, ordinal: number, score: number): void => {
      const term = terms.term(ordinal);
      const text = term.slice(term.indexOf(' ', term.indexOf('\0')) + 1);
      for (const postings = terms.postings(ordinal); postings.next() < END;) {
        if (!(leaf.segment.flags[postings.doc] & DELETED)) found.push({ leaf, doc: postings.doc, score, term, text });
      }
      if (found.length <= room) return;
      plan.context.checkTime();
      // With unique texts, one better completion can displace two: its document's and its text's.
      floor = choose()[unique ? 2 * size : size - 1]?.score ?? floor;
      found = found.filter((completion) => completion.score >= floor);
      room = 2 * Math.max(size, found.length);
    };
    for (const leaf of plan.context.searcher.leaves) {
      const terms = leaf.segment.terms.get(field.name);
      if (!terms) continue;
      const weights = weightsOf(terms);
      for (const find of finders) {
        find(terms, (ordinal, boost) => {
          const score = Math.fround(boost ? (Math.fround(weights[ordinal]) || 1) * boost : weights[ordinal]);
          if (score >= floor) visit(leaf, terms, ordinal, score);
        });
      }
    }
    const fetch = subSearch(plan, { _source: plan.request.values._source }, []);
    const best = choose()
      .slice(0, size)
      .sort((a, b) => b.score - a.score || compareTerms(a.text, b.text));
    return wholeText(
      request.text,
      best.map((completion) => ({ text: completion.text, ...fetch([completion]).hits[0] })),
    );
  },
};
