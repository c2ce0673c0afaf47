import type { Options } from '../support/options.js';
import type { Configurable } from '../support/registry.js';
import type { CustomSimilarity, TermMatch } from './similarity.js';

type Model = (match: Readonly<TermMatch>) => number;

function similarity(options: readonly string[], read: (options: Options) => Model): Configurable<CustomSimilarity> {
  return { options, create: (given) => ({ monotonic: true, score: read(given) }) };
}

/** The chance that a token of the field is this term. */
const chance: Model = (match) => (match.totalTermFreq + 1) / (match.averageLength * match.docCount + 1);

/** A language model with Dirichlet smoothing. A term that is rarer in the document than elsewhere scores 0. */
export const dirichlet = /* @__PURE__ */ similarity(['mu'], (options) => {
  const mu = Math.fround(options.number('mu', 2000, 1e-30, 1e30));
  return (match) => Math.max(0, Math.log1p(match.freq / (mu * chance(match))) + Math.log(mu / (match.length + mu)));
});

/** A language model with Jelinek-Mercer smoothing. */
export const jelinekMercer = /* @__PURE__ */ similarity(['lambda'], (options) => {
  const lambda = Math.fround(options.number('lambda', 0.1, 1e-30, 1));
  return (match) => Math.log1p(((1 - lambda) * match.freq) / (match.length || 1) / (lambda * chance(match)));
});

const DFR_OPTIONS = [
  'basic_model',
  'after_effect',
  'normalization',
  'normalization.h1.c',
  'normalization.h2.c',
  'normalization.h3.c',
  'normalization.z.z',
];

/** Divergence from randomness: how surprising the length-normalized frequency is, damped by an after-effect. */
export const dfr = /* @__PURE__ */ similarity(DFR_OPTIONS, (options) => {
  const model = options.choice('basic_model', ['g', 'if', 'in', 'ine']);
  const bernoulli = options.choice('after_effect', ['b', 'l']) === 'b';
  const kind = options.choice('normalization', ['no', 'h1', 'h2', 'h3', 'z']);
  const key = `normalization.${kind}.${kind === 'z' ? 'z' : 'c'}`;
  const c = Math.fround(
    options.number(key, kind === 'z' ? 0.3 : kind === 'h3' ? 800 : 1, 0, kind === 'z' ? 0.5 : 1e30),
  );
  const normalize: Model = (match) => {
    const { freq, length, averageLength } = match;
    const ratio = averageLength / (length || 1);
    if (kind === 'h3') return ((freq + c * chance(match)) / (length + c || 1)) * c;
    return (
      freq * (kind === 'h1' ? c * ratio : kind === 'h2' ? Math.log2(1 + c * ratio) : kind === 'z' ? ratio ** c : 1)
    );
  };
  return (match) => {
    const { docCount, docFreq, totalTermFreq } = match;
    // The score rises with the normalized frequency from `least` towards `most`.
    let least = 0;
    let most: number;
    if (model === 'g') {
      const lambda = (totalTermFreq + 1) / (docCount + totalTermFreq + 1);
      least = Math.log2(1 + lambda);
      most = Math.log2(1 + 1 / lambda);
    } else if (model === 'if') most = Math.log2(1 + (docCount + 1) / (totalTermFreq + 0.5));
    else {
      const holders = model === 'in' ? docFreq : docCount * (1 - (1 - 1 / docCount) ** totalTermFreq);
      most = Math.log2((docCount + 1) / (holders + 0.5));
    }
    return (most - (most - least) / (1 + normalize(match))) * (bernoulli ? (totalTermFreq + 2) / (docFreq + 1) : 1);
  };
});
