import type { Leaf } from '../segment/searcher.js';
import { fail, type Path } from '../support/errors.js';
import { floatText, noMatch, reason, type Reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import { matchAll } from './constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import { counts, currentScope } from './nested-scope.js';
import type { Query, Weight } from './query.js';
import { scoreFunctions, type ScoreFunction } from './score-functions.js';
import { MappedScorer, type ScoreMap } from './scorers/mapped-scorer.js';

const { fround } = Math;
const MAX_FLOAT = 3.4028234663852886e38;

/** By mode: how two values combine, and the explanation's words for the query's score combined with the functions'. */
const MODES = {
  multiply: [(a, b) => a * b, 'function score, product of:'],
  sum: [(a, b) => a + b, 'sum of'],
  avg: [(a, b) => (a + b) / 2, 'avg of'],
  max: [Math.max, 'max of:'],
  min: [Math.min, 'min of'],
  replace: [(_, b) => b, ''],
} as const satisfies Record<string, readonly [(a: number, b: number) => number, string]>;
const SHARED_MODES = ['multiply', 'sum', 'avg', 'max', 'min'] as const;

interface Entry {
  readonly source: ScoreFunction;
  readonly filter?: Query;
  /** NaN if none was given. */
  readonly weight: number;
  readonly path: Path;
}

const ONE: ScoreFunction = {
  bind: () => () => 1,
  explain: () => reason(1, 'constant score 1.0 - no function provided'),
};

function readEntry(context: QueryContext, options: Options): Entry {
  const parsers = scoreFunctions();
  const [name, other] = Object.keys(parsers).filter((key) => options.has(key));
  if (other || !(name || options.has('weight'))) {
    fail('invalid_option', 'Give each entry of "functions" one function, a weight, or both.', options.path);
  }
  const filter = options.has('filter') ? context.parse(options.get('filter'), options.at('filter')) : undefined;
  context.countClauses(1, options.path);
  return {
    source: name ? parsers[name](options.get(name), context, options.at(name)) : ONE,
    filter: options.object('filter').match_all ? undefined : filter,
    weight: fround(options.number('weight', NaN, 0, MAX_FLOAT)),
    path: options.at(name ?? 'weight'),
  };
}

/** Refuses a score that is negative or NaN, unless the document cannot be a hit. */
export function badScore(leaf: Leaf, doc: number, scope: string, value: number, path: Path, remedy = ''): number {
  if (!counts(leaf, doc, scope)) return 0;
  while (leaf.segment.flags[doc]) doc--;
  const id = leaf.segment.id(doc);
  return fail('invalid_value', `Document "${id}" scores ${value}, but a score must be 0 or more. ${remedy}`, path);
}

export function tooLow(detail: Reason, minScore: number): Reason {
  if (!(detail.value < minScore)) return detail;
  const numbers = `${floatText(minScore)} but got ${floatText(detail.value)}`;
  return noMatch(`Score value is too low, expected at least ${numbers}`, [detail]);
}

export const parseFunctionScore: QueryParser = (body, context, path) => {
  const entryKeys = ['weight', ...Object.keys(scoreFunctions())];
  const keys = ['query', 'functions', 'score_mode', 'boost_mode', 'max_boost', 'min_score'];
  const options = new Options(body, path, [...keys, ...entryKeys, ...COMMON_OPTIONS]);
  const query = options.has('query') ? context.parse(options.get('query'), options.at('query')) : matchAll();
  const entries = options
    .list('functions')
    .map((item, i) => readEntry(context, new Options(item, [...path, 'functions', i], ['filter', ...entryKeys])));
  if (entryKeys.some((key) => options.has(key)) && entries.push(readEntry(context, options)) > 1) {
    fail('invalid_option', 'Give one function or "functions", not both.', path);
  }
  // A lone function stands as it is, so its weight is not averaged away.
  const lone = entries.length === 1 && !entries[0].filter;
  const scoreMode = options.choice('score_mode', [...SHARED_MODES, 'first'], 'multiply');
  const boostMode = options.choice('boost_mode', [...SHARED_MODES, 'replace'], 'multiply');
  const [combine, words] = MODES[boostMode];
  const fold = MODES[scoreMode === 'avg' || scoreMode === 'first' ? 'sum' : scoreMode][0];
  const maxBoost = fround(options.number('max_boost', MAX_FLOAT, 0));
  const minScore = fround(options.number('min_score', -Infinity));
  const scope = currentScope(context);
  const needsScore = boostMode !== 'replace' || !entries.length || entries.some(({ source }) => source.needsScore);
  const weights = entries.map(({ weight }) => (weight >= 0 ? weight : 1));

  const bindFactor = (leaf: Leaf, filters: (Weight | undefined)[]): ScoreMap => {
    const functions = entries.map(({ source, path: at }, i): ScoreMap => {
      const read = source.bind(leaf);
      const weight = weights[i];
      return (doc, score) => {
        const value = read(doc, score);
        return value >= 0 ? value * weight : badScore(leaf, doc, scope, value, at, source.remedy);
      };
    });
    if (lone) return functions[0];
    const scorers = filters.map((filter) => filter?.scorer(leaf));
    return (doc, score) => {
      let factor = 1;
      let matched = 0;
      let weightSum = 0;
      for (let i = 0; i < functions.length; i++) {
        if (filters[i] && !scorers[i]?.matches(doc)) continue;
        const value = functions[i](doc, score);
        if (scoreMode === 'first') return value;
        factor = matched++ ? fold(factor, value) : value;
        weightSum += weights[i];
      }
      if (scoreMode !== 'sum' && scoreMode !== 'avg') return factor;
      return weightSum ? factor / (scoreMode === 'avg' ? weightSum : 1) : 1;
    };
  };

  const explainEntry = ({ source, filter, weight }: Entry, leaf: Leaf, doc: number, inner: Reason): Reason => {
    let detail = source.explain(fround(source.bind(leaf)(doc, inner.value)), leaf, doc, inner);
    if (weight >= 0) detail = reason(fround(detail.value * weight), 'product of:', [detail, reason(weight, 'weight')]);
    return filter ? reason(detail.value, MODES.multiply[1], [reason(1, `match filter: ${filter}`), detail]) : detail;
  };

  const scored: Query = {
    children: [query],
    toString: () => `function score (${query}, functions: [${entries.map((entry) => entry.path.at(-1))}])`,
    weight(_, boost, scoring) {
      const drops = minScore > -Infinity;
      if (!scoring && !drops) return query.weight(context, boost, false);
      const inner = query.weight(context, boost, needsScore);
      const filters = entries.map(({ filter }) => filter?.weight(context, 1, false));
      const finalScore = (score: number, factor: number): number =>
        // An infinite value with a weight of 0 is NaN, and counts as 0.
        entries.length ? Math.min(MAX_FLOAT, fround(combine(score, Math.min(factor || 0, maxBoost)))) : score;
      return {
        matchCount: drops ? undefined : inner.matchCount,
        scorer(leaf) {
          const scorer = inner.scorer(leaf);
          if (!scorer) return undefined;
          const factor = bindFactor(leaf, filters);
          const map: ScoreMap = (doc, score) => {
            const value = finalScore(score, factor(doc, score));
            return value < minScore ? NaN : value;
          };
          return new MappedScorer(scorer, map, drops);
        },
        explain(leaf, doc) {
          const detail = inner.explain(leaf, doc);
          if (!detail.matched) return detail;
          if (!entries.length) return tooLow(detail, minScore);
          const factor = bindFactor(leaf, filters)(doc, detail.value);
          const details = entries
            .filter((_entry, i) => !filters[i] || filters[i].scorer(leaf)?.matches(doc))
            .map((entry) => explainEntry(entry, leaf, doc, detail));
          const mode = details.length ? `function score, score mode [${scoreMode}]` : 'No function matched';
          const parts = [lone ? details[0] : reason(fround(factor), mode, details), reason(maxBoost, 'maxBoost')];
          const capped = reason(fround(Math.min(factor, maxBoost)), 'min of:', parts, 'min');
          return tooLow(words ? reason(finalScore(detail.value, factor), words, [detail, capped]) : capped, minScore);
        },
      };
    },
  };
  return context.finish(scored, options);
};
