import { Growing } from './growing.ts';

/** Gives each distinct position one vertex index, in the order first seen. */
export class Welder<T extends Float32Array | Float64Array> {
  readonly positions: Growing<T>;
  /** Open addressing; a slot holds a vertex index plus one. */
  private slots: Uint32Array;
  private readonly key = new Float32Array(3);
  private readonly keyBits = new Int32Array(this.key.buffer);

  constructor(kind: new (length: number) => T, expected: number) {
    this.positions = new Growing(kind, 3 * expected);
    this.slots = new Uint32Array(2 ** Math.ceil(Math.log2(2 * expected + 16)));
  }

  private slotOf(x: number, y: number, z: number): number {
    const { key, keyBits, slots } = this;
    const { values } = this.positions;
    // Adding zero turns -0 into 0. What rounding to 32 bits loses is all that tells apart vertices far from the origin.
    key[0] = x + 0;
    key[1] = y + 0;
    key[2] = z + 0;
    const lost = x - key[0] + 3 * (y - key[1]) + 7 * (z - key[2]);
    let hash = mix(mix(mix(keyBits[0]) ^ keyBits[1]) ^ keyBits[2]);
    key[0] = lost;
    hash = mix(hash ^ keyBits[0]);
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (values[at] === x && values[at + 1] === y && values[at + 2] === z)) return slot;
    }
  }

  /** Needs coordinates that `T` holds exactly, and no NaN. */
  indexOf(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.positions.addThree(x, y, z);
    const count = this.positions.length / 3;
    this.slots[slot] = count;
    if (count > 0.6 * this.slots.length) {
      const { values } = this.positions;
      this.slots = new Uint32Array(2 * this.slots.length);
      for (let at = 0; at < 3 * count; at += 3)
        this.slots[this.slotOf(values[at], values[at + 1], values[at + 2])] = at / 3 + 1;
    }
    return count - 1;
  }
}

function mix(bits: number): number {
  const spread = Math.imul(bits ^ (bits >>> 16), 0x9e3779b1);
  return spread ^ (spread >>> 15);
}
