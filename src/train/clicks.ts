import { fail, show } from '../support/errors.js';
import { expected, Options } from '../support/options.js';
import { idText, listOf, type ReadJudgment } from './judgments.js';

/** One page of results, and what was clicked on it. */
export interface ClickSession {
  keywords: string;
  /** Document ids, top first. */
  shown: readonly (string | number)[];
  clicked: readonly (string | number)[];
}

export interface ClickOptions {
  /**
   * `cascade`, the default, takes people to read from the top down to their last click. `position` takes the chance of
   * being seen to depend on the rank alone. It needs `propensities`, or a log in which documents change rank.
   */
  model?: 'cascade' | 'position';
  /** The chance that each rank is seen, top first. Estimated from the log unless given. */
  propensities?: readonly number[];
  /** Documents that were seen fewer times for a query get no judgment. The default is 3. */
  minViews?: number;
  /** The grade of the most clicked document in the log. The default is 4. */
  maxGrade?: number;
}

export interface ClickJudgment extends ReadJudgment {
  /** The estimated chance of a click from someone who sees the document. */
  clickRate: number;
  /** How often it was seen, by the model. */
  views: number;
}

/** A query and a document, with its counts at each rank. */
interface Pair {
  keywords: string;
  docId: string;
  ranks: Map<number, { shown: number; clicks: number }>;
  clicks: number;
  views: number;
}

/** Every document starts with this many views at the log's mean rate, so that one lucky click is no top grade. */
const PRIOR_VIEWS = 2;

function countPairs(sessions: readonly ClickSession[], cascade: boolean): Pair[] {
  const queries = new Map<string, Map<string, Pair>>();
  for (const [i, session] of listOf(sessions, 'sessions').entries()) {
    const { keywords } = session;
    if (typeof keywords !== 'string' || !keywords) expected('some text', keywords, ['sessions', i, 'keywords']);
    const [shown, clicked] = (['shown', 'clicked'] as const).map((key) => {
      const path = ['sessions', i, key];
      return Array.isArray(session[key])
        ? session[key].map((id) => idText(id, path))
        : expected('ids', session[key], path);
    });
    const stray = clicked.find((id) => !shown.includes(id));
    if (stray) fail('invalid_option', `${show(stray)} was clicked but not shown.`, ['sessions', i, 'clicked']);
    const pairs = queries.get(keywords) ?? new Map<string, Pair>();
    queries.set(keywords, pairs);
    const read = cascade ? shown.slice(0, shown.findLastIndex((id) => clicked.includes(id)) + 1) : shown;
    for (const [rank, docId] of read.entries()) {
      const pair = pairs.get(docId) ?? { keywords, docId, ranks: new Map(), clicks: 0, views: 0 };
      const counts = pair.ranks.get(rank) ?? { shown: 0, clicks: 0 };
      pairs.set(docId, pair);
      pair.ranks.set(rank, counts);
      const click = +clicked.includes(docId);
      counts.shown++;
      counts.clicks += click;
      pair.clicks += click;
    }
  }
  return [...queries.values()].flatMap((pairs) => [...pairs.values()]);
}

function countViews(pairs: readonly Pair[], propensity: (rank: number) => number): void {
  for (const pair of pairs) {
    pair.views = 0;
    for (const [rank, { shown }] of pair.ranks) pair.views += shown * propensity(rank);
  }
}

/**
 * Fits clicks = shown × propensity of the rank × rate of the document, by solving for each factor in turn. Only a
 * document that was shown at several ranks can tell the two apart. Where a rank has few clicks on those, its
 * propensity leans on that of the rank above.
 */
function estimatePropensities(pairs: readonly Pair[], depth: number): number[] {
  const moved = pairs.filter((pair) => pair.ranks.size > 1 && pair.clicks);
  if (depth > 1 && !moved.length) {
    fail('invalid_option', 'No clicked document changes rank. Pass "propensities", or use the cascade model.', [
      'model',
    ]);
  }
  let propensities = Array.from({ length: depth }, (_, rank) => 1 / (rank + 1));
  for (let round = 0, change = 1; round < 1000 && change > 1e-6; round++) {
    const old = propensities;
    countViews(moved, (rank) => old[rank]);
    const clicks = old.map(() => 0);
    const ifSeen = old.map(() => 0);
    for (const pair of moved) {
      for (const [rank, counts] of pair.ranks) {
        clicks[rank] += counts.clicks;
        ifSeen[rank] += (counts.shown * pair.clicks) / pair.views;
      }
    }
    let above = 1;
    const fitted = old.map((_, rank) => (above = (clicks[rank] + above) / (ifSeen[rank] + 1)));
    const most = fitted.reduce((a, b) => Math.max(a, b));
    propensities = fitted.map((value) => value / most);
    change = propensities.reduce((sum, value, rank) => sum + Math.abs(value - old[rank]), 0);
  }
  return propensities;
}

function readPropensities(options: Options, depth: number): number[] {
  const given = options.list('propensities') as number[];
  if (given.length >= depth && given.every((value) => Number.isFinite(value) && value > 0 && value <= 1)) return given;
  return fail('invalid_option', `Expected a chance above 0 and up to 1 for each of ${depth} ranks.`, ['propensities']);
}

/** Grades documents by their clicks per view, so that one which was seldom seen is not punished for its low rank. */
export function judgmentsFromClicks(sessions: readonly ClickSession[], settings: ClickOptions = {}): ClickJudgment[] {
  const options = new Options(settings, [], ['model', 'propensities', 'minViews', 'maxGrade']);
  const given = options.has('propensities');
  const cascade = options.choice('model', ['cascade', 'position'], given ? 'position' : 'cascade') === 'cascade';
  if (cascade && given) fail('invalid_option', 'Only the position model takes propensities.', ['propensities']);
  const minViews = options.number('minViews', 3, 0);
  const maxGrade = options.integer('maxGrade', 4, 1);
  const pairs = countPairs(sessions, cascade);
  const total = (key: 'clicks' | 'views'): number => pairs.reduce((sum, pair) => sum + pair[key], 0);
  if (!total('clicks')) fail('invalid_option', 'The log has no clicks.', ['sessions']);
  const depth = sessions.reduce((most, { shown }) => Math.max(most, shown.length), 0);
  const propensities = cascade ? [] : given ? readPropensities(options, depth) : estimatePropensities(pairs, depth);
  countViews(pairs, (rank) => propensities[rank] ?? 1);

  const prior = (PRIOR_VIEWS * total('clicks')) / total('views');
  const rate = ({ clicks, views }: Pair): number => Math.min(1, (clicks + prior) / (views + PRIOR_VIEWS));
  const seen = pairs.filter((pair) => pair.views >= minViews);
  const best = seen.reduce((most, pair) => Math.max(most, rate(pair)), 0);
  return seen.map((pair) => {
    const { keywords, docId, views } = pair;
    const grade = pair.clicks ? Math.round((maxGrade * rate(pair)) / best) : 0;
    return { queryId: keywords, keywords, docId, grade, clickRate: rate(pair), views };
  });
}
