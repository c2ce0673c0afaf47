import type { Steps } from '../support/steps.js';
import { NESTED } from './layout.js';
import { Segment } from './segment.js';

/** Takes a segment as it is now. The steps give another over the same arrays, whose deletes are its own from here on. */
export function twinOf({ data, deleted }: Segment): Steps<Segment> {
  const flags = data.flags.slice();
  const seen = deleted.length;
  return (function* () {
    const twin = yield* Segment.open({ ...data, flags });
    // An opened segment counts every document, whatever its flags say.
    for (let i = 0; i < seen; i++) if (!(flags[deleted[i]] & NESTED)) yield twin.delete(deleted[i]);
    return twin;
  })();
}
