import { heightIn, seenIn, type Frame } from '../geometry/frame.js';
import { HashGrid } from '../geometry/hash-grid.js';
import { nextCorner } from '../geometry/mesh/edges.js';
import { clamp } from '../geometry/scalar.js';
import { lerp, dot, pointAt, type Point } from '../geometry/vector.js';
import { extentOf, distance2d, subtract2d, cross2d, type Vec } from '../geometry/vector2.js';
import type { Facets } from '../solid/faces/facets.js';

/** Lines are judged in steps of this share of the view, and each change is then found by halving. */
const STEP = 1 / 400;
const MAX_CELLS = 300;

export interface ViewLines {
  readonly visible: [Vec, Vec][];
  readonly hidden: [Vec, Vec][];
}

/** Edges and silhouettes, looking against a frame's normal. What is less than `tolerance` behind a face counts as on it. */
export function linesOf(facets: Facets, frame: Frame, tolerance: number): ViewLines {
  const { positions, triangles, beside, sharp, normals } = facets;
  const places = Array.from({ length: positions.length / 3 }, (_, vertex): Point => [
    ...seenIn(frame, pointAt(positions, vertex)),
    heightIn(frame, pointAt(positions, vertex)),
  ]);
  const facesUs = (triangle: number): boolean =>
    dot(pointAt(normals, triangle), frame.normal) > 1e-6;
  const screen = new Screen(places, triangles, facesUs, tolerance);
  const lines: ViewLines = { visible: [], hidden: [] };
  for (let half = 0; half < triangles.length; half++) {
    if (
      beside[half] > half ||
      !(sharp[half] || facesUs(Math.floor(half / 3)) !== facesUs(Math.floor(beside[half] / 3)))
    )
      continue;
    const [from, to] = [places[triangles[half]], places[triangles[nextCorner(half)]]];
    const flatAt = (share: number): Vec => lerp(from, to, share).slice(0, 2) as unknown as Vec;
    const hides = (share: number): boolean => screen.hides(lerp(from, to, share));
    const steps = Math.ceil(distance2d(flatAt(0), flatAt(1)) / (STEP * screen.size) - 1e-6);
    let [start, wasHidden] = [0, steps > 0 && hides(0.5 / steps)];
    for (let step = 1; step <= steps; step++) {
      if (step < steps && hides((step + 0.5) / steps) === wasHidden) continue;
      let [low, high] = [(step - 0.5) / steps, step < steps ? (step + 0.5) / steps : 1];
      while (step < steps && high - low > 0.01 / steps)
        [low, high] =
          hides((low + high) / 2) === wasHidden
            ? [(low + high) / 2, high]
            : [low, (low + high) / 2];
      lines[wasHidden ? 'hidden' : 'visible'].push([flatAt(start), flatAt(high)]);
      [start, wasHidden] = [high, !wasHidden];
    }
  }
  return lines;
}

/** The triangles that face the eye, on a grid. */
class Screen {
  readonly size: number;
  private readonly low: Vec;
  private readonly side: number;
  private readonly grid = new HashGrid();

  constructor(
    private readonly places: readonly Point[],
    private readonly triangles: Uint32Array,
    facesUs: (triangle: number) => boolean,
    private readonly tolerance: number,
  ) {
    const [low, high] = extentOf(places.map(([x, y]): Vec => [x, y]));
    [this.low, this.size] = [low, Math.max(...subtract2d(high, low))];
    this.side = clamp(Math.ceil(Math.sqrt(triangles.length / 12)), 1, MAX_CELLS);
    for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
      if (!facesUs(triangle)) continue;
      const [[left, bottom], [right, top]] = extentOf(
        this.cornersOf(triangle).map((corner) => this.cellOf(corner)),
      );
      for (let row = bottom; row <= top; row++)
        for (let column = left; column <= right; column++) this.grid.add(triangle, column, row);
    }
  }

  hides(place: Point): boolean {
    const [column, row] = this.cellOf(place);
    return this.grid.itemsIn(column, row).some((triangle) => {
      const corners = this.cornersOf(triangle);
      const spokes = corners.map(([x, y]): Vec => [x - place[0], y - place[1]]);
      const weights = spokes.map((_, at) => cross2d(spokes[(at + 1) % 3], spokes[(at + 2) % 3]));
      const total = weights[0] + weights[1] + weights[2];
      return (
        weights.every((weight) => weight >= -1e-9 * total) &&
        weights.reduce((sum, weight, at) => sum + weight * corners[at][2], 0) / total >
          place[2] + this.tolerance
      );
    });
  }

  private cornersOf(triangle: number): Point[] {
    return [0, 1, 2].map((corner) => this.places[this.triangles[3 * triangle + corner]]);
  }

  private cellOf(place: Point): Vec {
    const index = (axis: number): number =>
      clamp(Math.floor((this.side * (place[axis] - this.low[axis])) / this.size), 0, this.side - 1);
    return [index(0), index(1)];
  }
}
