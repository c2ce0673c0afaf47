import type { Options } from '../support/options.js';

/** Gives numbers from 0 up to 1. */
export type Random = () => number;

/** A Weyl sequence through an integer hash, so the same on every platform, and unrelated for neighbouring seeds. */
function seededRandom(seed: number): Random {
  const mix = (x: number): number => {
    x = Math.imul(x ^ (x >>> 16), 0x21f0aaad);
    x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
    return (x ^ (x >>> 15)) >>> 0;
  };
  let state = mix(seed ^ mix(seed / 2 ** 32));
  return () => mix((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
}

export function readSeed(options: Options): Random {
  return seededRandom(options.integer('seed', 0, -Infinity));
}

/** Moves a random choice of `count` items to the front, in random order. */
export function shuffle<List extends { length: number; [i: number]: unknown }>(
  items: List,
  random: Random,
  count = items.length,
): List {
  const list: { [i: number]: unknown } = items;
  for (let i = 0; i < count; i++) {
    const j = i + Math.floor(random() * (items.length - i));
    const item = list[i];
    list[i] = list[j];
    list[j] = item;
  }
  return items;
}

export const range = (length: number): Int32Array => new Int32Array(length).map((_, i) => i);
