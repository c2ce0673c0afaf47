import { fail } from '../support/errors.js';
import { expected, Options } from '../support/options.js';
import { idText, listOf } from './judgments.js';
import { readSeed, type Random } from './random.js';
import { signTest } from './statistics.js';

export interface Interleaving<Id = string> {
  ids: Id[];
  /** For each id, the ranking that picked it: 0 for the first and 1 for the second. */
  teams: (0 | 1)[];
}

/**
 * The team with fewer picks takes its best item that is still free, and a coin settles who goes first in each round.
 * Items are compared as a Set does. When one ranking runs out, the other fills the rest.
 */
export function teamDraft<Id>(a: readonly Id[], b: readonly Id[], size: number, random: Random): Interleaving<Id> {
  const taken = new Set<Id>();
  const teams: (0 | 1)[] = [];
  const sides = [a, b].map((ranking) => ({ ranking, next: 0, picks: 0 }));
  while (taken.size < size) {
    const [first, second] = sides.map((side) => {
      while (side.next < side.ranking.length && taken.has(side.ranking[side.next])) side.next++;
      return side.next < side.ranking.length ? side.picks : Infinity;
    });
    if (first === Infinity && second === Infinity) break;
    const team = (first === second ? random() < 0.5 : first < second) ? 0 : 1;
    taken.add(sides[team].ranking[sides[team].next]);
    sides[team].picks++;
    teams.push(team);
  }
  return { ids: [...taken], teams };
}

/**
 * Mixes two rankings into one page, so that clicks can say which is better. Without a `seed`, each call tosses fresh
 * coins. The default `size` is the shorter ranking's length, within which neither side has an advantage.
 */
export function interleave<Id>(
  a: readonly Id[],
  b: readonly Id[],
  settings: { size?: number; seed?: number } = {},
): Interleaving<Id> {
  const options = new Options(settings, [], ['size', 'seed']);
  for (const [name, list] of Object.entries({ a, b }))
    if (!Array.isArray(list)) expected('an array of ids', list, [name]);
  const size = options.integer('size', Math.min(a.length, b.length));
  return teamDraft(a, b, size, options.has('seed') ? readSeed(options) : Math.random);
}

/** A page is a win for the second ranking if its picks drew more clicks. `pValue` is the two-sided sign test's. */
export function compareInterleaved(
  pages: readonly (Interleaving<string | number> & { clicked: readonly (string | number)[] })[],
): { wins: number; losses: number; ties: number; pValue: number } {
  const leads = listOf(pages, 'pages').map(({ ids, teams, clicked }, i) => {
    const path = ['pages', i];
    if (![ids, teams, clicked].every(Array.isArray) || ids.length !== teams.length) {
      fail('invalid_option', 'Expected the "ids" and "teams" from interleave, and the "clicked" ids.', path);
    }
    const chosen = new Set(clicked.map((id) => idText(id, [...path, 'clicked'])));
    return ids.reduce<number>((lead, id, at) => lead + (chosen.has(idText(id, path)) ? 2 * teams[at] - 1 : 0), 0);
  });
  const [wins, losses, ties] = [1, -1, 0].map((sign) => leads.filter((lead) => Math.sign(lead) === sign).length);
  return { wins, losses, ties, pValue: signTest(wins, losses) };
}
