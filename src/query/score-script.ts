import { call } from '../expression/functions.js';
import { numeric } from '../expression/operand.js';
import { SPACE_NAMES } from '../schema/vector-type.js';
import { reason } from '../support/explanation.js';
import { isObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { COMMON_OPTIONS, type QueryParser } from './context.js';
import { readVectorSearch, spaceScore } from './knn.js';
import { badScore, mappedQuery } from './mapped-query.js';
import { currentScope } from './nested-scope.js';
import { decayCurve, type ScoreFunction, type ScoreFunctionParser } from './score-functions.js';
import { readScript, type ScriptScope } from './script.js';

/** A script whose value is a score, with OpenSearch's scoring functions; or the k-NN plugin's `knn_score`. */
export const parseScoreScript: ScoreFunctionParser = (body, context, path) => {
  const describe =
    (source: string): ScoreFunction['explain'] =>
    (value, _leaf, _doc, query) =>
      reason(
        value,
        `script score function, computed with script:"${source}"`,
        query.matched ? [reason(query.value, '_score: ', [query])] : [],
      );
  if (isObject(body) && body.lang === 'knn') {
    const outer = new Options(body, path, ['lang', 'source', 'params']);
    const options = new Options(outer.get('params'), outer.at('params'), ['field', 'query_value', 'space_type']);
    const space = options.choice('space_type', SPACE_NAMES);
    const measures = readVectorSearch(
      context,
      options.string('field'),
      options.get('query_value'),
      space,
      options.path,
    );
    return {
      bind(leaf) {
        const measure = measures(leaf);
        return (doc) => spaceScore(space, measure(doc)) || 0;
      },
      explain: describe(outer.choice('source', ['knn_score'])),
    };
  }
  const names: ScriptScope = (name, args, frame) => {
    if (name === 'saturation') return call((value, pivot) => value / (value + pivot), args);
    if (name === 'sigmoid')
      return call((value, pivot, power) => value ** power / (value ** power + pivot ** power), args);
    const shape = /^decayNumeric(Gauss|Exp|Linear)$/.exec(name)?.[1].toLowerCase();
    if (shape) {
      return call(
        (origin, scale, offset, decay, value) => decayCurve(shape, scale, decay)(Math.abs(value - origin) - offset),
        args,
      );
    }
    const space = SPACE_NAMES[['l2Squared', 'cosineSimilarity', 'l1Norm'].indexOf(name)];
    if (!space || args?.length !== 2) return undefined;
    const measures = readVectorSearch(context, String(args[1].known), args[0].known, space, path);
    const measure = frame.leaf && measures(frame.leaf);
    return numeric(() => (space === 'cosinesimil' ? 1 - measure!(frame.doc) : measure!(frame.doc)));
  };
  const { needsScore, bind, source } = readScript(body, context, path, names);
  return { needsScore, bind, explain: describe(source) };
};

export const parseScriptScore: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['query', 'script', 'min_score', ...COMMON_OPTIONS]);
  const query = context.parse(options.get('query'), options.at('query'));
  const at = options.at('script');
  const script = parseScoreScript(options.get('script'), context, at);
  const scope = currentScope(context);
  const scored = mappedQuery(
    query,
    () => `script_score (${query})`,
    (boost) => ({
      inner: query.weight(context, 1, !!script.needsScore),
      bind(leaf) {
        const run = script.bind(leaf);
        return (doc, score) => {
          const value = Math.fround(run(doc, score));
          return value >= 0 ? value * boost || 0 : badScore(leaf, doc, scope, value, at);
        };
      },
      explain(score, inner, leaf, doc) {
        const value = boost === 1 ? score : Math.fround(script.bind(leaf)(doc, inner.value));
        const detail = script.explain(value, leaf, doc, { ...inner, matched: !!script.needsScore });
        return boost === 1 ? detail : reason(score, 'Boosted score, product of:', [reason(boost, 'boost'), detail]);
      },
    }),
    Math.fround(options.number('min_score', -Infinity)),
  );
  return context.finish(scored, options);
};
