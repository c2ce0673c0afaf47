/** Long work that pauses often. A synchronous caller runs it with `finish`; an asynchronous one yields in between. */
export type Steps<T> = Generator<void, T, void>;

export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
