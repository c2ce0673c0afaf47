/** A well-mixed 32-bit hash. Snapshots hold its values, so it must never change. */
export function hashText(text: string, seed = 0): number {
  let hash = seed;
  // The rounds past the end spread the last character over all the bits.
  for (let i = 0; i < text.length + 2; i++) {
    hash = Math.imul(hash ^ ((text.charCodeAt(i) | 0) + 1), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}
