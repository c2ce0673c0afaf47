import type { Activation, Layer, LinearData, Link, NetworkData } from './data.js';

/** Rows are scored this many at a time: one for each bit of a mask. */
export const BLOCK = 32;

/**
 * Adds to the first `count` of `margins`, which hold the bias. The value of feature `f` in row `r` is
 * `block[f * BLOCK + r]`.
 */
export type Evaluator = (block: Float64Array, count: number, margins: Float64Array) => void;

const identity = (x: number): number => x;
const sigmoid = (x: number): number => 1 / (1 + Math.exp(-x));

export const LINKS: Record<Link, (x: number) => number> = {
  identity,
  sigmoid,
  exp: (x) => Math.exp(x),
  softplus: (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))),
  square: (x) => x * Math.abs(x),
  step: (x) => +(x > 0),
};

export const ACTIVATIONS: Record<Activation, (x: number) => number> = {
  identity,
  relu: (x) => Math.max(x, 0),
  leakyrelu: (x) => (x < 0 ? Math.fround(0.01) * x : x),
  sigmoid,
  tanh: (x) => Math.tanh(x),
};

function addProducts(
  weights: readonly number[],
  single: boolean,
  block: Float64Array,
  count: number,
  sums: Float64Array,
  at: number,
): void {
  for (let feature = 0; feature < weights.length; feature++) {
    const weight = weights[feature];
    if (!weight) continue;
    for (let row = 0; row < count; row++) {
      const product = weight * (block[feature * BLOCK + row] || 0);
      sums[at + row] = single ? Math.fround(sums[at + row] + Math.fround(product)) : sums[at + row] + product;
    }
  }
}

export function linearEvaluator({ weights, precision }: LinearData): Evaluator {
  return (block, count, margins) => addProducts(weights, precision === 'float32', block, count, margins, 0);
}

export function networkEvaluator({ layers, precision }: NetworkData): Evaluator {
  const single = precision === 'float32';
  const outputs = layers.map((layer: Layer) => new Float64Array(layer.bias.length * BLOCK));
  return (block, count, margins) => {
    for (const [i, { matrix, bias, activation }] of layers.entries()) {
      const sums = outputs[i];
      for (const [neuron, weights] of matrix.entries()) {
        const at = neuron * BLOCK;
        addProducts(weights, single, block, count, sums.fill(bias[neuron], at, at + count), at);
        for (let row = at; row < at + count; row++) {
          const output = ACTIVATIONS[activation](sums[row]);
          sums[row] = single ? Math.fround(output) : output;
        }
      }
      block = sums;
    }
    for (let row = 0; row < count; row++) margins[row] += block[row];
  };
}
