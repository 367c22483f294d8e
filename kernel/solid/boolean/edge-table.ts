export const ABSENT = -1;

const ENTRY = 3;
const NEAR = 23;

/**
 * A map from ordered pairs of small integers to integers, several times as quick as a `Map`.
 * Entries hold each number plus one, so that fresh memory is an empty table.
 */
export class EdgeTable {
  private entries: Int32Array;
  private mask: number;
  private used = 0;

  constructor(expected: number) {
    this.mask = 2 ** Math.ceil(Math.log2(3 * expected)) - 1;
    this.entries = new Int32Array(ENTRY * (this.mask + 1));
  }

  get(a: number, b: number): number {
    return this.entries[ENTRY * this.find(a + 1, b + 1) + 2] - 1;
  }

  set(a: number, b: number, value: number): void {
    const { entries } = this;
    const at = ENTRY * this.find(a + 1, b + 1);
    entries[at + 2] = value + 1;
    if (entries[at] !== 0) return;
    entries[at] = a + 1;
    entries[at + 1] = b + 1;
    if (3 * ++this.used > 2 * this.mask) this.grow();
  }

  forEach(visit: (a: number, b: number, value: number) => void): void {
    const { entries } = this;
    for (let at = 0; at < entries.length; at += ENTRY) {
      if (entries[at] !== 0) visit(entries[at] - 1, entries[at + 1] - 1, entries[at + 2] - 1);
    }
  }

  /** The pair must be there. Later entries that were pushed past its slot move back. */
  remove(a: number, b: number): void {
    const { entries, mask } = this;
    let hole = this.find(a + 1, b + 1);
    for (let slot = (hole + 1) & mask; entries[ENTRY * slot] !== 0; slot = (slot + 1) & mask) {
      const home = this.homeOf(entries[ENTRY * slot], entries[ENTRY * slot + 1]);
      if (((slot - home) & mask) < ((slot - hole) & mask)) continue;
      for (let field = 0; field < ENTRY; field++)
        entries[ENTRY * hole + field] = entries[ENTRY * slot + field];
      hole = slot;
    }
    entries[ENTRY * hole] = entries[ENTRY * hole + 2] = 0;
    this.used--;
  }

  /** Pairs lie near others with the same larger number, so that local work stays in the cache. */
  private homeOf(a: number, b: number): number {
    return (NEAR * Math.max(a, b) + (Math.imul(a + 3 * b, 0x9e3779b1) >>> 27)) & this.mask;
  }

  private find(a: number, b: number): number {
    const { entries, mask } = this;
    let slot = this.homeOf(a, b);
    while (
      entries[ENTRY * slot] !== 0 &&
      (entries[ENTRY * slot] !== a || entries[ENTRY * slot + 1] !== b)
    )
      slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.entries;
    this.mask = 2 * this.mask + 1;
    this.entries = new Int32Array(2 * old.length);
    this.used = 0;
    for (let at = 0; at < old.length; at += ENTRY)
      if (old[at] !== 0) this.set(old[at] - 1, old[at + 1] - 1, old[at + 2] - 1);
  }
}
