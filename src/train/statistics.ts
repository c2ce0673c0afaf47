import type { Random } from './random.js';

/** The chance that Student's t with whole `degrees` of freedom is at least this far from 0, by its finite series. */
export function tTail(t: number, degrees: number): number {
  const angle = Math.atan(Math.abs(t) / Math.sqrt(degrees));
  const cosine = Math.cos(angle);
  const odd = degrees % 2;
  let sum = 0;
  for (let power = odd, term = cosine ** odd; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  const inside = Math.sin(angle) * sum;
  return Math.max(0, 1 - (odd ? (2 / Math.PI) * (angle + inside) : inside));
}

/** The t whose two tails hold `chance`. */
export function tCritical(chance: number, degrees: number): number {
  let [low, high] = [0, 100];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    if (tTail(middle, degrees) > chance) low = middle;
    else high = middle;
  }
  return low;
}

const EXACT_UP_TO = 16;
const TRIALS = 20_000;

/** Fisher's paired test: the share of ways to flip the differences' signs that sum to at least as much. */
export function randomizationTest(differences: readonly number[], random: Random): number {
  const values = differences.filter(Boolean);
  const observed = Math.abs(values.reduce((sum, value) => sum + value, 0)) * (1 - 1e-12);
  const exact = values.length <= EXACT_UP_TO;
  const trials = exact ? 2 ** values.length : TRIALS;
  let reached = 0;
  for (let trial = 0; trial < trials; trial++) {
    let sum = 0;
    for (let i = 0; i < values.length; i++) sum += (exact ? (trial >> i) & 1 : random() < 0.5) ? values[i] : -values[i];
    if (Math.abs(sum) >= observed) reached++;
  }
  return exact ? reached / trials : (reached + 1) / (trials + 1);
}

/** The chance that a fair coin gives a split at least this uneven. */
export function signTest(wins: number, losses: number): number {
  const count = wins + losses;
  let logChance = -count * Math.LN2;
  let tail = 0;
  for (let k = 0; k <= Math.min(wins, losses); k++) {
    tail += Math.exp(logChance);
    logChance += Math.log((count - k) / (k + 1));
  }
  return Math.min(1, 2 * tail);
}
