/** Conductances between pairs of nodes. Each is the same both ways, so no heat is made or lost. */
export class Links {
  private readonly places = new Map<number, number>();
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly values: number[] = [];

  add(a: number, b: number, value: number): void {
    if (a === b || a < 0 || b < 0 || !(value > 0)) return;
    const [low, high] = a < b ? [a, b] : [b, a];
    const key = (high * (high - 1)) / 2 + low;
    const place = this.places.get(key);
    if (place !== undefined) return void (this.values[place] += value);
    this.places.set(key, this.values.push(value) - 1);
    this.from.push(low);
    this.to.push(high);
  }

  /** Adds what leaves each node, when each has some potential. */
  addOutflows(potentials: Float64Array, outflows: Float64Array): void {
    const { from, to, values } = this;
    for (let at = 0; at < values.length; at++) {
      const flow = values[at] * (potentials[from[at]] - potentials[to[at]]);
      outflows[from[at]] += flow;
      outflows[to[at]] -= flow;
    }
  }
}
