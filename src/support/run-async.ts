import { checkSignal, guarded } from './errors.js';
import { expected, type Options } from './options.js';
import type { Steps } from './steps.js';

/** A third of a frame, which leaves room for the step that runs past it, and for a garbage collection. */
const SLICE_MS = 5;

/** Gives the event loop a turn. A timer would wait 4 ms in a browser, and a second in a hidden tab. */
function nextTurn(): Promise<void> {
  return new Promise((resume) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resume);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resume(port1.close());
    port2.postMessage(0);
  });
}

export function readProgress(options: Options): (progress: object) => void {
  const report = options.get('onProgress', () => {});
  return typeof report === 'function' ? (report as () => void) : expected('a function', report, ['onProgress']);
}

/** A step that lasts until the promise settles. It works under `runAsync` only. */
export function* waitFor<T>(promise: T | Promise<T>): Steps<T> {
  return (yield Promise.resolve(promise) as never) as T;
}

/** Runs the steps in slices, with a turn of the event loop before each. An abort ends a `waitFor` too. */
export async function runAsync<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  let wake: ((value?: unknown) => void) | undefined;
  const onAbort = (): void => wake?.();
  signal?.addEventListener('abort', onAbort);
  try {
    for (let pause = 0, result: unknown; ;) {
      if (Date.now() >= pause) {
        await nextTurn();
        pause = Date.now() + SLICE_MS;
      }
      checkSignal(signal);
      const { done, value } = guarded(() => steps.next(result as void));
      if (done) return value;
      result = value;
      if (!result) continue;
      result = await new Promise((resolve, reject) => {
        (result as Promise<unknown>).then((wake = resolve), reject);
        if (signal?.aborted) wake();
      });
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}

/** Starts a task once the one before it under the same key has ended, so that calls take effect in their order. */
export function inTurn<Key, T>(queues: Map<Key, unknown>, key: Key, task: () => Promise<T>): Promise<T> {
  const result = Promise.resolve(queues.get(key)).then(task);
  const leave = (): unknown => queues.get(key) === last && queues.delete(key);
  const last: unknown = result.then(leave, leave);
  queues.set(key, last);
  return result;
}
