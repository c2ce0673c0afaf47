import { decodeFeature } from '../schema/feature-types.js';
import { DELETED, END } from '../segment/layout.js';
import { postingsOf, type Leaf } from '../segment/searcher.js';
import { fail, show } from '../support/errors.js';
import { floatText, reason } from '../support/explanation.js';
import { hashText } from '../support/hash-text.js';
import { Options } from '../support/options.js';
import { readCloseness } from './closeness.js';
import { pickValue } from './column-values.js';
import { unmapped } from './constant.js';
import { COMMON_OPTIONS, type QueryParser } from './context.js';
import { existsQuery } from './exists.js';
import { mappedQuery, MAX_FLOAT, type Mapping } from './mapped-query.js';
import { TermQuery } from './term-query.js';

export const parseBoosting: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['positive', 'negative', 'negative_boost', ...COMMON_OPTIONS]);
  const [positive, negative] = ['positive', 'negative'].map((key) => context.parse(options.get(key), options.at(key)));
  const factor = Math.fround(options.number('negative_boost', undefined, 0));
  const describe = (): string =>
    `FunctionScoreQuery(${positive}, scored by boost(queryboost(score(${negative}))^${floatText(factor)}))`;
  const mapping = (boost: number): Mapping => {
    const demoted = negative.weight(context, 1, false);
    return {
      inner: positive.weight(context, 1, true),
      bind(leaf) {
        const scorer = demoted.scorer(leaf);
        return (doc, score) => score * (scorer?.matches(doc) ? factor : 1) * boost;
      },
      explain(score, inner, leaf, doc) {
        const parts = [inner, reason(factor, `Matched boosting query score(${negative})`)];
        const detail = demoted.scorer(leaf)?.matches(doc)
          ? reason(Math.fround(inner.value * factor), 'product of:', parts)
          : inner;
        const details = boost === 1 ? [detail] : [reason(boost, 'boost'), detail];
        return reason(score, `weight(${describe()}), ${boost === 1 ? 'result' : 'product'} of:`, details, 'product');
      },
    };
  };
  return context.finish(mappedQuery(positive, describe, mapping), options);
};

/** By name: its formula in words, the function of a value S, and its options, which stand for k and a. */
const FEATURE_FUNCTIONS: Readonly<Record<string, [string, (S: number, k: number, a: number) => number, ...string[]]>> =
  {
    saturation: ['S / (S + k)', (S, k) => 1 - Math.fround(k / Math.fround(S + k)), 'pivot'],
    log: ['log(a + S)', (S, a) => Math.log(Math.fround(a + S)), 'scaling_factor'],
    sigmoid: ['S^a / (S^a + k^a)', (S, k, a) => 1 / (1 + (k / S) ** a), 'pivot', 'exponent'],
    linear: ['S', (S) => S],
  };

export const parseRankFeature: QueryParser = (body, context, path) => {
  const kinds = Object.keys(FEATURE_FUNCTIONS);
  const options = new Options(body, path, ['field', ...kinds, ...COMMON_OPTIONS]);
  const [kind = 'saturation', other] = kinds.filter((key) => options.has(key));
  const [formula, apply, ...keys] = FEATURE_FUNCTIONS[kind];
  const own = new Options(options.object(kind), options.at(kind), keys);
  const given = keys.map((key) =>
    Math.fround(own.number(key, kind === 'saturation' ? 0 : undefined, kind === 'log' ? 1 : 1e-38, MAX_FLOAT)),
  );
  const name = options.string('field');
  const direct = context.schema.field(name);
  const field = direct ?? context.schema.field(name.replace(/\.[^.]*$/, ''));
  if (other) fail('invalid_option', `Give only one of ${kind} and ${other}.`, path);
  if (field?.type !== (direct ? 'rank_feature' : 'rank_features')) {
    if (direct) fail('invalid_option', `${show(name)} is not a rank_feature, or a key of rank_features.`, path);
    return context.finish(unmapped(name), options);
  }
  if (kind === 'log' && String(field.mapping.positive_score_impact) === 'false') {
    fail('invalid_option', 'log needs a field with a positive score impact. Use saturation.', own.path);
  }
  const feature = name.slice(field.name.length + 1);
  const hash = hashText(feature);
  const codeOf = ({ segment }: Leaf): ((doc: number) => number) => {
    const { starts, values } = segment.columns.get(field.name)!;
    return (doc) => {
      let at = starts[doc];
      while (at < starts[doc + 1] && values[at] !== hash) at += 2;
      return values[at + 1];
    };
  };
  /** About the geometric mean over live documents. */
  const defaultPivot = (): number => {
    const found = context.searcher.findTerm(field.name, feature);
    let sum = 0;
    for (const leaf of context.searcher.leaves) {
      const postings = postingsOf(found, leaf);
      const code = postings && codeOf(leaf);
      while (code && postings.next() < END)
        if (!(leaf.segment.flags[postings.doc] & DELETED)) sum += code(postings.doc);
    }
    return decodeFeature(Math.fround(sum / found.docFreq));
  };
  const query = new TermQuery(field, feature);
  const mapping = (boost: number): Mapping => {
    if (given[0] === 0) given[0] = defaultPivot();
    const [k, a] = given;
    return {
      inner: query.weight(context, 1, false),
      maxScore: keys[0] === 'pivot' ? boost : MAX_FLOAT,
      bind(leaf) {
        const code = codeOf(leaf);
        return (doc) => boost * apply(decodeFeature(code(doc)), k, a);
      },
      explain: (score, _, leaf, doc) =>
        reason(score, `${kind} function on the ${name} feature, computed as w * ${formula} from:`, [
          reason(boost, 'w, weight of this function'),
          ...given.map((value, i) => reason(value, keys[i])),
          reason(decodeFeature(codeOf(leaf)(doc)), 'S, feature value'),
        ]),
    };
  };
  const scored = mappedQuery(query, () => `FeatureQuery(${name}, ${kind})`, mapping);
  return context.finish({ ...scored, children: [] }, options);
};

export const parseDistanceFeature: QueryParser = (body, context, path) => {
  const options = new Options(body, path, ['field', 'origin', 'pivot', ...COMMON_OPTIONS]);
  const name = options.string('field');
  options.get('origin');
  if (!context.field(name, path)) return context.finish(unmapped(name), options);
  const { distances, span } = readCloseness(context, name, options, true);
  const pivot = span('pivot');
  const query = existsQuery(context, name);
  const mapping = (boost: number): Mapping => ({
    inner: query.weight(context, 1, false),
    maxScore: boost,
    bind(leaf) {
      const read = distances(leaf);
      return (doc) => boost * (pivot / (pivot + pickValue(read(doc), 'min')));
    },
    explain: (score, _, leaf, doc) =>
      reason(score, 'Distance score, computed as weight * pivotDistance / (pivotDistance + abs(distance)) from:', [
        reason(boost, 'weight'),
        reason(pivot, 'pivotDistance'),
        reason(pickValue(distances(leaf)(doc), 'min'), 'distance'),
      ]),
  });
  return context.finish(
    mappedQuery(query, () => `DistanceFeatureQuery(field=${name})`, mapping),
    options,
  );
};
