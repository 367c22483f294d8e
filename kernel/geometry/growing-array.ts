/** A list of doubles that grows like an array and stays as compact as a typed one. */
export class GrowingArray {
  values = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  push3(x: number, y: number, z: number): void {
    if (this.length + 3 > this.values.length) this.grow();
    this.values[this.length++] = x;
    this.values[this.length++] = y;
    this.values[this.length++] = z;
  }

  /** The values so far, without a copy. */
  view(): Float64Array {
    return this.values.subarray(0, this.length);
  }

  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }

  /** Sorts in place and returns `values`. Short lists are the usual ones, and need no view. */
  sort(): Float64Array {
    const { values, length } = this;
    if (length > 24) {
      this.view().sort();
      return values;
    }
    for (let next = 1; next < length; next++) {
      const value = values[next];
      let at = next;
      for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
      values[at] = value;
    }
    return values;
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.values.length);
    larger.set(this.values);
    this.values = larger;
  }
}
