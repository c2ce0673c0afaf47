import { SearchError } from '../support/errors.js';
import { expected } from '../support/options.js';
import type { Steps } from '../support/steps.js';

const SLICE_MS = 12;

/** Runs the steps, and gives the event loop a turn between slices of them. */
export async function runAsync<T>(steps: Steps<T>, given: unknown): Promise<T> {
  const signal = (given ?? undefined) as AbortSignal | undefined;
  if (signal !== undefined && typeof signal.aborted !== 'boolean') expected('an AbortSignal', signal, ['signal']);
  for (let pause = 0; ;) {
    if (Date.now() >= pause) {
      await new Promise((resume) => setTimeout(resume));
      pause = Date.now() + SLICE_MS;
    }
    if (signal?.aborted) throw new SearchError('aborted', 'The signal was aborted.', { cause: signal.reason });
    const step = steps.next();
    if (step.done) return step.value;
  }
}
