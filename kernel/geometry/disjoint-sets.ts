/** The numbers below a count, in sets that can be joined. A set is known by its smallest member. */
export class DisjointSets {
  private readonly parent: Uint32Array;

  constructor(count: number) {
    this.parent = new Uint32Array(count).map((_, index) => index);
  }

  find(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  join(one: number, other: number): void {
    const a = this.find(one);
    const b = this.find(other);
    this.parent[Math.max(a, b)] = Math.min(a, b);
  }

  /** Numbers the sets from zero, in the order of their smallest members. */
  numbered(): { count: number; setOf: Uint32Array } {
    const setOf = new Uint32Array(this.parent.length);
    let count = 0;
    for (let member = 0; member < setOf.length; member++) {
      const first = this.find(member);
      setOf[member] = first === member ? count++ : setOf[first];
    }
    return { count, setOf };
  }
}
