/** A seeded source of random choices. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (Math.imul(state, 0x2545f491) >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  return {
    next,
    /** Both ends included. */
    int,
    chance: (share) => next() < share,
    pick: (items) => items[int(0, items.length - 1)],
    /** Early items are far the likelier, as common words are. */
    skewed: (items) => items[Math.floor((items.length + 1) ** next()) - 1],
    many: (low, high, make) => Array.from({ length: int(low, high) }, (_, i) => make(i)),
    /** The object's entries, each kept with the given chance. */
    some: (object, share = 0.3) => Object.fromEntries(Object.entries(object).filter(() => next() < share)),
  };
}
