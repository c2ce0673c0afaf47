import { SearchError } from '../../src/index.js';
import { seeded } from '../support/random.mjs';

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error instanceof SearchError ? error.code : error;
  }
}

const JUNK = [
  null,
  true,
  -1,
  0,
  0.5,
  1e-300,
  1e300,
  NaN,
  '',
  'x',
  '(',
  '*',
  '__proto__',
  'constructor',
  'when',
  'tags',
];

/** Replaces one value, anywhere in a request. */
function damage(random, value) {
  const keys = value && typeof value === 'object' ? Object.keys(value) : [];
  if (!keys.length || random.chance(0.1)) return random.pick([...JUNK, [], {}, [null], { constructor: 1 }, undefined]);
  const key = random.pick(keys);
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: damage(random, value[key]) });
}

/** The damaged requests that fail in any way but a proper refusal. */
export function fuzz(index, count, make) {
  const random = seeded(5);
  const faults = [];
  for (let i = 0; i < count && faults.length < 5; i++) {
    const request = damage(random, make(random));
    try {
      index.search(request);
    } catch (error) {
      if (!(error instanceof SearchError) || error.code === 'unexpected_error') {
        faults.push(`${JSON.stringify(request)}: ${error.message}`);
      }
    }
  }
  return faults;
}
