import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** A path in the folder that keeps corpora, native builds and results between runs. */
export function cached(name) {
  const folder = process.env.RANKSMITH_BENCH_CACHE ?? join(homedir(), '.cache', 'ranksmith-bench');
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}
