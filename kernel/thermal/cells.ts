import { areaOfPolygon, clipped, fanOf, normalOfPolygon } from '../assembly/polygons.js';
import { type Box, sizeOf } from '../geometry/box.js';
import { cornersIn, triangleCount } from '../geometry/mesh/mesh.js';
import { clamp, range } from '../geometry/scalar.js';
import { cross, dot, type Point, pointAt, subtract } from '../geometry/vector.js';
import { meshOf, boundsOfSolid, type Solid } from '../solid/solid.js';

/** A share of a solid's skin that lies in one cell. */
export interface Tile {
  readonly cell: number;
  readonly triangle: number;
  readonly corners: readonly Point[];
  readonly normal: Point;
  readonly area: number;
}

/** In millimetres: a skin that lies on the border of two cells belongs to the one behind it. */
const BEHIND = 1e-7;

export function countsFor(bounds: Box, size: number): Point {
  return pointAt(
    sizeOf(bounds).map((side) => Math.max(1, Math.round(side / size))),
    0,
  );
}

/**
 * A solid cut by a grid in its own axes. Each cell's volume and centre, and the area that it shares
 * with the next, follow from the skin alone by the divergence theorem.
 */
export class CellGrid {
  readonly tiles: Tile[] = [];
  /** Zero for a cell that is outside the solid. */
  readonly volumes: Float64Array;
  readonly centres: Float64Array;
  /** Two neighbours, with their shared area over the way between their centres. */
  readonly bridges: [number, number, number][] = [];
  private readonly low: Point;
  private readonly counts: Point;
  private readonly steps: Point;
  private readonly strides: Point;

  constructor(solid: Solid, size: number) {
    const [bounds, mesh] = [boundsOfSolid(solid), meshOf(solid)];
    const counts = (this.counts = countsFor(bounds, size));
    this.low = bounds[0];
    this.steps = pointAt(
      sizeOf(bounds).map((side, axis) => side / counts[axis]),
      0,
    );
    this.strides = [1, counts[0], counts[0] * counts[1]];
    this.volumes = new Float64Array(counts[0] * counts[1] * counts[2]);
    this.centres = new Float64Array(3 * this.volumes.length);
    for (const triangle of range(triangleCount(mesh))) {
      const whole = cornersIn(mesh, triangle);
      const normal = normalOfPolygon(whole);
      for (const [cell, corners] of this.split(whole, normal))
        this.tiles.push({ cell, triangle, corners, normal, area: areaOfPolygon(corners) });
    }
    const openings = range(3).map((axis) => this.integrate(axis));
    const minimum = 1e-9 * this.steps[0] * this.steps[1] * this.steps[2];
    this.volumes.forEach((volume, cell) => (this.volumes[cell] = volume > minimum ? volume : 0));
    openings.forEach((areas, axis) =>
      areas.forEach((area, cell) => {
        const next = cell + this.strides[axis];
        const isLast = this.placeOf(cell, axis) === counts[axis] - 1;
        if (
          isLast ||
          area * this.steps[axis] < minimum ||
          !this.volumes[cell] ||
          !this.volumes[next]
        )
          return;
        const way = this.centres[3 * next + axis] - this.centres[3 * cell + axis];
        this.bridges.push([cell, next, area / Math.max(way, 1e-3 * this.steps[axis])]);
      }),
    );
  }

  /** Finds the cell of a point on the skin, given its outward normal. */
  cellAt(point: Point, normal: Point): number {
    return this.strides.reduce(
      (cell, stride, axis) =>
        cell + stride * this.slabAt(point[axis] - BEHIND * normal[axis], axis),
      0,
    );
  }

  /** How far a cell's centre is behind a point of its skin. */
  depthOf(cell: number, point: Point, normal: Point): number {
    return Math.max(1e-3, dot(subtract(point, pointAt(this.centres, cell)), normal));
  }

  split(polygon: readonly Point[], normal: Point): [cell: number, corners: readonly Point[]][] {
    return range(3).reduce<[number, readonly Point[]][]>(
      (pieces, axis) =>
        pieces.flatMap(([cell, corners]) => {
          const slabs = corners.map((point) =>
            this.slabAt(point[axis] - BEHIND * normal[axis], axis),
          );
          const [first, last] = [Math.min(...slabs), Math.max(...slabs)];
          return range(last - first + 1).flatMap((step): [number, readonly Point[]][] => {
            const slab = first + step;
            const from = this.low[axis] + slab * this.steps[axis];
            const after = slab > first ? clipped(corners, (point) => point[axis] - from) : corners;
            const within =
              slab < last
                ? clipped(after, (point) => from + this.steps[axis] - point[axis])
                : after;
            return within.length > 2 ? [[cell + slab * this.strides[axis], within]] : [];
          });
        }),
      [[0, polygon]],
    );
  }

  private slabAt(coordinate: number, axis: number): number {
    return clamp(
      Math.floor((coordinate - this.low[axis]) / this.steps[axis]),
      0,
      this.counts[axis] - 1,
    );
  }

  private placeOf(cell: number, axis: number): number {
    return Math.floor(cell / this.strides[axis]) % this.counts[axis];
  }

  /** Fills in the volumes and one coordinate of the centres. Gives the area of each cell's far side. */
  private integrate(axis: number): Float64Array {
    const [step, stride] = [this.steps[axis], this.strides[axis]];
    const startOf = (cell: number): number => this.low[axis] + step * this.placeOf(cell, axis);
    const [openings, moments] = [0, 1].map(() => new Float64Array(this.volumes.length));
    const volumes = this.volumes.fill(0);
    for (const { cell, corners } of this.tiles)
      for (const triangle of fanOf(corners)) {
        const facing =
          cross(subtract(triangle[1], triangle[0]), subtract(triangle[2], triangle[0]))[axis] / 2;
        const [a, b, c] = triangle.map((point) => point[axis] - startOf(cell));
        openings[cell] -= facing;
        volumes[cell] += (facing * (a + b + c)) / 3;
        moments[cell] += (facing * (a * a + b * b + c * c + a * b + b * c + c * a)) / 12;
      }
    openings.forEach((_, cell) => {
      if (this.placeOf(cell, axis) > 0) openings[cell] += openings[cell - stride];
      volumes[cell] += step * openings[cell];
      const moment = moments[cell] + (step * step * openings[cell]) / 2;
      this.centres[3 * cell + axis] = startOf(cell) + clamp(moment / volumes[cell] || 0, 0, step);
    });
    return openings;
  }
}
