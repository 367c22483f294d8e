import { HashGrid } from '../hash-grid.js';
import { distance2d, type Vec } from '../vector2.js';

export { addTo } from '../lists.js';

/** Numbers points, giving one number to those within a tolerance of the first. */
export class Nodes {
  readonly places: Vec[] = [];
  private readonly grid = new HashGrid();

  constructor(private readonly tolerance: number) {}

  of(point: Vec): number {
    const { places, tolerance, grid } = this;
    const column = Math.floor(point[0] / tolerance);
    const row = Math.floor(point[1] / tolerance);
    for (let cell = 0; cell < 9; cell++)
      for (const node of grid.itemsIn(column - 1 + (cell % 3), row - 1 + Math.floor(cell / 3)))
        if (distance2d(places[node], point) <= tolerance) return node;
    grid.add(places.length, column, row);
    return places.push(point) - 1;
  }
}
