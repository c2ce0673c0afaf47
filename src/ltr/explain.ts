import type { CompiledModel } from '../models/model.js';
import type { Leaf } from '../segment/searcher.js';
import { floatText, noMatch, reason, type Reason } from '../support/explanation.js';
import type { Extractor } from './feature-set.js';

/** One node per tree: its value, and the tests that led there. */
function explainTrees(model: CompiledModel, names: readonly string[], values: number[]): Reason[] {
  const [below, above] = 'strict' in model.data && model.data.strict ? ['<', '>='] : ['<=', '>'];
  return model.routes(values).map(({ steps, value }, i) => {
    const tests = steps.map(({ split: { feature, threshold, categories, zeroIsMissing }, input, left }) => {
      const test =
        Number.isNaN(input) || (zeroIsMissing && !input)
          ? 'is missing'
          : categories
            ? `${left ? 'in' : 'not in'} [${categories}]`
            : `${left ? below : above} ${floatText(threshold)}`;
      return `${names[feature]} ${test}`;
    });
    return reason(value, `Tree ${i}: ${tests.join(', ')}`);
  });
}

/** The LTR plugin's node for each feature, and after those, what each feature and each tree added to the margin. */
export function explainModel(
  { features, set: { names } }: Extractor,
  model: CompiledModel,
  leaf: Leaf,
  doc: number,
  values: number[],
): Reason {
  const score = model.score(values);
  // The plugin's wording for a missing value is kept wherever it is true.
  const asZero = model.score(values.map((value) => value || 0)) === score;
  const details = values.map((value, i) => {
    const label = `Feature ${i}(${names[i]}):`;
    if (Number.isNaN(value)) return noMatch(`${label} [no match, default value ${asZero ? '0.0' : 'NaN'} used]`);
    const detail = features[i]?.weight?.explain(leaf, doc);
    return reason(value, label, detail?.matched ? [detail] : []);
  });
  const { bias: rest, contributions, method } = model.explain(values);
  const margin = model.margin(values);
  // A model with no bias leaves only the rounding of its sum.
  const bias = Math.abs(rest) > 1e-6 * Math.abs(margin) ? rest : 0;
  const moves = names
    .map((name, i) => reason(contributions[i], name))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  details.push(reason(margin, `Contributions (${method}), sum of:`, [...moves, reason(bias, 'bias')], 'sum'));
  const trees = explainTrees(model, names, values);
  if (trees.length)
    details.push(
      reason(
        trees.reduce((sum, tree) => sum + tree.value, 0),
        'Trees, sum of:',
        trees,
        'sum',
      ),
    );
  return reason(Math.fround(score), ` LtrModel: ${model.data.ranker} using features:`, details);
}
