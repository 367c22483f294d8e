import { distance2d, type Vec } from '../vector2.js';

/** Numbers points, giving one number to those within a tolerance of the first. */
export class Nodes {
  readonly places: Vec[] = [];
  private readonly cells = new Map<string, number[]>();

  constructor(private readonly tolerance: number) {}

  of(point: Vec): number {
    const [column, row] = point.map((value) => Math.floor(value / this.tolerance));
    for (let cell = 0; cell < 9; cell++) {
      const near = this.cells.get(`${column - 1 + (cell % 3)},${row - 1 + Math.floor(cell / 3)}`);
      const found = near?.find((node) => distance2d(this.places[node], point) <= this.tolerance);
      if (found !== undefined) return found;
    }
    addTo(this.cells, `${column},${row}`, this.places.length);
    return this.places.push(point) - 1;
  }
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
