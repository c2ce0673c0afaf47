import type { Leaf } from '../segment/searcher.js';
import { fail, type Path } from '../support/errors.js';
import { reason, type Reason } from '../support/explanation.js';
import { Options } from '../support/options.js';
import { matchAll } from './constant.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import { badScore, mappedQuery, MAX_FLOAT, type Mapping } from './mapped-query.js';
import { currentScope } from './nested-scope.js';
import type { Query, Weight } from './query.js';
import { SCORE_FUNCTIONS, type ScoreFunction } from './score-functions.js';
import type { ScoreMap } from './scorers/mapped-scorer.js';

/** By mode: how two values combine, and the explanation's words for the query's score combined with the functions'. */
const MODES = {
  multiply: [(a, b) => a * b, 'function score, product of:'],
  sum: [(a, b) => a + b, 'sum of'],
  avg: [(a, b) => (a + b) / 2, 'avg of'],
  max: [(a, b) => Math.max(a, b), 'max of:'],
  min: [(a, b) => Math.min(a, b), 'min of'],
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
  const [name, other] = Object.keys(SCORE_FUNCTIONS).filter((key) => options.has(key));
  if (other || !(name || options.has('weight'))) {
    fail('invalid_option', 'Give each entry of "functions" one function, a weight, or both.', options.path);
  }
  const filter = options.has('filter') ? context.parse(options.get('filter'), options.at('filter')) : undefined;
  context.countClauses(1, options.path);
  return {
    source: name ? SCORE_FUNCTIONS[name](options.get(name), context, options.at(name)) : ONE,
    filter: options.object('filter').match_all ? undefined : filter,
    weight: Math.fround(options.number('weight', NaN, 0, MAX_FLOAT)),
    path: options.at(name ?? 'weight'),
  };
}

export const parseFunctionScore: QueryParser = (body, context, path) => {
  const entryKeys = ['weight', ...Object.keys(SCORE_FUNCTIONS)];
  const keys = ['query', 'functions', 'score_mode', 'boost_mode', 'max_boost', 'min_score'];
  const options = new Options(body, path, [...keys, ...entryKeys, ...COMMON_OPTIONS]);
  const query = options.has('query') ? context.parse(options.get('query'), options.at('query')) : matchAll();
  const entries = options
    .list('functions')
    .map((item, i) => readEntry(context, new Options(item, [...path, 'functions', i], ['filter', ...entryKeys])));
  const given = [...entryKeys, 'functions'].filter((key) => options.has(key));
  if (given.length > 1)
    fail('invalid_option', `Give only one of ${given.join(' and ')}. List several in "functions".`, path);
  if (given.length && !options.has('functions')) entries.push(readEntry(context, options));
  // A lone function stands as it is, so its weight is not averaged away.
  const lone = entries.length === 1 && !entries[0].filter;
  const scoreMode = options.choice('score_mode', [...SHARED_MODES, 'first'], 'multiply');
  const boostMode = options.choice('boost_mode', [...SHARED_MODES, 'replace'], 'multiply');
  const [combine, words] = MODES[boostMode];
  const fold = MODES[scoreMode === 'avg' || scoreMode === 'first' ? 'sum' : scoreMode][0];
  const maxBoost = Math.fround(options.number('max_boost', MAX_FLOAT, 0));
  const minScore = Math.fround(options.number('min_score', -Infinity));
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
    let detail = source.explain(Math.fround(source.bind(leaf)(doc, inner.value)), leaf, doc, inner);
    if (weight >= 0)
      detail = reason(Math.fround(detail.value * weight), 'product of:', [detail, reason(weight, 'weight')]);
    return filter ? reason(detail.value, MODES.multiply[1], [reason(1, `match filter: ${filter}`), detail]) : detail;
  };

  const mapping = (boost: number): Mapping => {
    const filters = entries.map(({ filter }) => filter?.weight(context, 1, false));
    return {
      inner: query.weight(context, boost, needsScore),
      bind(leaf) {
        if (!entries.length) return (_, score) => score;
        const factor = bindFactor(leaf, filters);
        // An infinite value with a weight of 0 is NaN, and counts as 0.
        return (doc, score) => combine(score, Math.min(factor(doc, score) || 0, maxBoost));
      },
      explain(score, inner, leaf, doc) {
        if (!entries.length) return inner;
        const factor = Math.fround(bindFactor(leaf, filters)(doc, inner.value) || 0);
        const details = entries
          .filter((_, i) => !filters[i] || filters[i].scorer(leaf)?.matches(doc))
          .map((entry) => explainEntry(entry, leaf, doc, inner));
        const mode = details.length ? `function score, score mode [${scoreMode}]` : 'No function matched';
        const parts = [lone ? details[0] : reason(factor, mode, details), reason(maxBoost, 'maxBoost')];
        const capped = reason(Math.min(factor, maxBoost), 'min of:', parts, 'min');
        return words ? reason(score, words, [inner, capped]) : capped;
      },
    };
  };
  const describe = (): string => `function score (${query}, functions: [${entries.map((entry) => entry.path.at(-1))}])`;
  return context.finish(mappedQuery(query, describe, mapping, minScore), options);
};
