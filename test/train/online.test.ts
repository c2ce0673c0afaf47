import { describe, expect, test } from 'vitest';
import { compareInterleaved, interleave, judgmentsFromClicks } from '../../src/train/index.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';
import peers from './fixtures/peers.json' with { type: 'json' };

describe('judgments from clicks', () => {
  /** The best document is shown last, and so gets fewer clicks than the one shown first. */
  const APPEAL = { a: 0.4, b: 0.2, c: 0.2, d: 0.8 };
  const SEEN = [1, 0.6, 0.4, 0.25];
  const IDS = Object.keys(APPEAL) as (keyof typeof APPEAL)[];
  const log = (click: (shown: typeof IDS, random: ReturnType<typeof seeded>) => string[], shuffled = 0) => {
    const random = seeded(1);
    return Array.from({ length: 6000 }, () => {
      const turn = random.chance(shuffled) ? random.int(1, 3) : 0;
      const shown = [...IDS.slice(turn), ...IDS.slice(0, turn)];
      return { keywords: 'q', shown, clicked: click(shown, random) };
    });
  };
  const byPosition: Parameters<typeof log>[0] = (shown, random) =>
    shown.filter((id, rank) => random.chance(SEEN[rank] * APPEAL[id]));
  const judge = (...input: Parameters<typeof judgmentsFromClicks>) =>
    judgmentsFromClicks(...input).sort((a, b) => a.docId.localeCompare(b.docId));

  test('recover the appeal of each document, with propensities given or estimated', () => {
    for (const judged of [
      judge(log(byPosition), { propensities: SEEN }),
      judge(log(byPosition, 0.3), { model: 'position' }),
    ]) {
      expect(judged.map(({ clickRate }) => clickRate)).toEqual(IDS.map((id) => expect.closeTo(APPEAL[id], 1)));
      expect(judged.map(({ grade }) => grade)).toEqual([2, 1, 1, 4]);
    }
  });

  test('count views down to the last click by default', () => {
    const shown = ['a', 'b', 'c'];
    const sessions = [['b'], ['b'], ['a', 'b'], ['a'], []].map((clicked) => ({ keywords: 'q', shown, clicked }));
    // The log's rate is 5 in 7, and each document starts with two views at that rate.
    expect(judge(sessions)).toMatchObject([
      { queryId: 'q', docId: 'a', views: 4, clickRate: expect.closeTo((2 + 10 / 7) / 6), grade: 3 },
      { queryId: 'q', docId: 'b', views: 3, clickRate: expect.closeTo((3 + 10 / 7) / 5), grade: 4 },
    ]);
    expect(judge(sessions, { minViews: 4, maxGrade: 1 })).toMatchObject([{ docId: 'a', grade: 1 }]);
  });

  test.each<[unknown[], object, RegExp]>([
    [['z'], {}, /clicked but not shown/],
    [[], {}, /no clicks/],
    [['a'], { model: 'position' }, /changes rank/],
    [['a'], { propensities: [1] }, /each of 2 ranks/],
  ])('refuse the clicks %j with %j', (clicked, options, message) => {
    const sessions = [{ keywords: 'q', shown: ['a', 'b'], clicked: clicked as string[] }];
    expect(refusal(() => judgmentsFromClicks(sessions, options)).message).toMatch(message);
  });
});

describe('interleaving', () => {
  const rankings = [[...'abcdef'], [...'bgahdc']];
  const pages = Array.from({ length: 400 }, (_, seed) => interleave(rankings[0], rankings[1], { seed }));

  test('lets each team take its best free item, in fair turns', () => {
    for (const { ids, teams } of pages) {
      expect(ids).toEqual(teams.map((team, i) => rankings[team].find((id) => !ids.slice(0, i).includes(id))));
      expect([0, 2, 4].map((i) => teams[i] + teams[i + 1])).toEqual([1, 1, 1]);
    }
    expect(Math.abs(pages.filter(({ teams }) => teams[0]).length - 200)).toBeLessThan(30);
    expect(interleave(['a'], ['b', 'c', 'a'], { size: 9 }).ids.sort()).toEqual(['a', 'b', 'c']);
  });

  test('finds the better ranking, and no winner under blind clicks', () => {
    const random = seeded(1);
    expect(compareInterleaved(pages.map((page) => ({ ...page, clicked: ['g'] })))).toMatchObject({ wins: 400 });
    const blind = pages.map((page) => ({ ...page, clicked: [random.skewed(page.ids)] }));
    expect(compareInterleaved(blind).pValue).toBeGreaterThan(0.05);
  });

  test.each(peers.signTests)("gives SciPy's sign test for %d against %d", (wins, losses, pValue) => {
    const clicks = [...Array(wins).fill([2]), ...Array(losses).fill(['1']), [1, 2], []];
    const result = compareInterleaved(clicks.map((clicked) => ({ ids: [1, 2], teams: [0, 1], clicked })));
    expect(result).toEqual({ wins, losses, ties: 2, pValue: expect.closeTo(pValue, 9) });
  });
});
