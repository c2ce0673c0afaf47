/** Long work that pauses often. A synchronous caller runs it with `finish`; an asynchronous one yields in between. */
export type Steps<T> = Generator<void, T, void>;

export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Long work pauses about this often, counted in postings or documents. Code that is not yet compiled sets the pace. */
export const STEP = 4096;

/** Work under this much needs no pause of its own, even when it is done once for each field or segment. */
export const SLIGHT = 256;

/** Works through 0 up to `count` in ranges of `size`, with a pause after each. */
export function* inRanges(count: number, work: (from: number, to: number) => void, size = STEP): Steps<void> {
  for (let from = 0; from < count; from += size) {
    work(from, Math.min(count, from + size));
    if (count > Math.min(size, SLIGHT)) yield;
  }
}
