/** The longest word that fits in a key. */
export const SHORT_WORD = 12;

/** The low `count` bytes of a word, or all from 4 on, or none from 0 down. */
function lowBytes(word: number, count: number): number {
  const bits = Math.max(0, Math.min(4, count)) << 2;
  return word & ~((-1 << bits) << bits);
}

/**
 * A number for each short word. Indexing spends much of its time waiting for memory here, so a slot holds the word's
 * bytes themselves beside its value, and a lookup reads one cache line. No byte of a word may be 0.
 */
export class ShortWords {
  /** Open addressing, at most two thirds full. A slot is three integers of bytes, padded with 0, and the value. */
  slots = new Int32Array(64);
  private shift = 28;
  private size = 0;
  /** What `prefetch` read, kept so that the reads are not optimized away. */
  touched = 0;

  private home(a: number, b: number, c: number): number {
    const hash = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca77) ^ Math.imul(c, 0xc2b2ae3d);
    return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> this.shift) << 2;
  }

  /**
   * Writes the keys of `count` words, whose starts and ends are in `spans`. It also reads their slots, which the
   * processor can do many at a time here, since no branch waits for them. `view` has 12 bytes to spare.
   */
  prefetch(view: DataView, spans: Int32Array, count: number, keys: Int32Array): void {
    const slots = this.slots;
    let touched = 0;
    for (let i = 0; i < count; i++) {
      const start = spans[2 * i];
      const length = spans[2 * i + 1] - start;
      const a = (keys[3 * i] = lowBytes(view.getInt32(start, true), length));
      const b = (keys[3 * i + 1] = lowBytes(view.getInt32(start + 4, true), length - 4));
      const c = (keys[3 * i + 2] = lowBytes(view.getInt32(start + 8, true), length - 8));
      touched |= slots[this.home(a, b, c)];
    }
    this.touched = touched;
  }

  /** Where the word's slot starts, or the empty one that it would take. */
  find(a: number, b: number, c: number): number {
    const slots = this.slots;
    let at = this.home(a, b, c);
    while (slots[at] && (slots[at] ^ a) | (slots[at + 1] ^ b) | (slots[at + 2] ^ c)) at = (at + 4) & (slots.length - 1);
    return at;
  }

  /** Adds a word that is not yet here. */
  add(a: number, b: number, c: number, value: number): void {
    const old = this.slots;
    if (6 * ++this.size > old.length) {
      this.slots = new Int32Array(2 * old.length);
      this.shift--;
      for (let at = 0; at < old.length; at += 4) if (old[at]) this.put(old[at], old[at + 1], old[at + 2], old[at + 3]);
    }
    this.put(a, b, c, value);
  }

  private put(a: number, b: number, c: number, value: number): void {
    const { slots } = this;
    const at = this.find(a, b, c);
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = value;
  }
}
