import { InputError } from '../errors/input-error.js';
import { HashGrid } from '../geometry/hash-grid.js';
import { rimsOf, sidesOf } from '../geometry/mesh/rims.js';
import { surfaceThrough } from '../geometry/nurbs/interpolate.js';
import { length3, range, shortNumber } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { cross, distance, dot, type Point, subtract, unit } from '../geometry/vector.js';
import { areaOf, type Vec } from '../geometry/vector2.js';
import { Builder } from '../solid/shapes/builder.js';
import type { Face, Solid } from '../solid/solid.js';
import type { Surface } from '../solid/surface.js';
import { inOneRow, type Net } from './net.js';

const IN_PLANE = 1e-7;
/** A fold over less than this share of the footprint is only the triangles' own twist. */
const FOLDED = 1e-3;

/**
 * The solid segment between a net and a level floor. Its faces are `floor`, a `top` for each cell, and
 * a `wall` under each edge of one. With `keepsLines`, every top has a spline for a tool to follow.
 */
export function underNet(net: Net, floor: number, keepsLines: boolean): Solid {
  const { points, rowStarts, columnStarts } = net;
  const lowest = minBy(inOneRow(points), (point) => point[2]) as Point;
  if (lowest[2] < floor - 1e-6)
    throw new InputError(
      `its surface goes down to ${shortNumber(lowest[2])}, below its floor. Raise it, or lower the floor.`,
    );
  const skin = new Skin(floor);
  const ids = points.map((row) => row.map((point) => skin.vertex(point)));
  const isLevel = points.every((row) => row.every(([, , z]) => z === lowest[2]));
  const quads: [Face, number[]][] = [];
  for (const row of range(rowStarts.length - 1))
    for (const column of range(columnStarts.length - 1)) {
      const [top, bottom] = rowStarts.slice(row, row + 2);
      const [left, right] = columnStarts.slice(column, column + 2);
      const own = points.slice(top, bottom + 1).map((line) => line.slice(left, right + 1));
      const name = `${row + 1}.${column + 1}`;
      const face = { name: `top ${name}`, surface: surfaceOf(own, keepsLines) };
      for (let i = top; i < bottom; i++)
        for (let j = left; j < right; j++)
          quads.push([face, [ids[i][j], ids[i + 1][j], ids[i + 1][j + 1], ids[i][j + 1]]]);
    }
  const areas = quads.map(([, corners]) => areaOf(skin.planOf(corners)));
  const sense = Math.sign(areas.reduce((sum, area) => sum + area, 0));
  const whole = areas.reduce((sum, area) => sum + Math.abs(area), 0);
  if (whole < 1e-6) throw new InputError('it covers no area, seen from above. Check its curves.');
  const folded = areas.reduce((sum, area) => sum + Math.max(0, -sense * area), 0);
  if (!isLevel && (sense === 0 || folded > FOLDED * whole)) {
    const worst = minBy(range(areas.length), (at) => sense * areas[at]) as number;
    const [x, y] = skin.planOf(quads[worst][1])[0].map((value) => shortNumber(value, 1));
    throw new InputError(
      `its surface folds over itself near (${x}, ${y}), and so has two heights there. Take out the overhang, or ease the bend.`,
    );
  }
  if (sense < 0) for (const [, corners] of quads) corners.reverse();
  const border = borderOf(ids, net);
  // Each inner side of a cell cancels its neighbour's, so only those round the net can be rims.
  const outer = new Set(inOneRow([...border.values()]));
  const rims = rimsOf(
    quads
      .filter(([, corners]) => corners.some((vertex) => outer.has(vertex)))
      .flatMap(([, corners]) => sidesOf(corners))
      .filter(([from, to]) => from !== to && outer.has(from) && outer.has(to)),
  );

  if (isLevel && !keepsLines) skin.lid(rims, 'top', lowest[2]);
  else
    for (const [face, [a, b, c, d]] of quads) {
      skin.builder.startFace(face);
      skin.builder.quad(a, b, c, d);
    }
  skin.walls(rims, border);
  return skin.builder.finish();
}

/** The vertices along each cell's share of the net's four edges, by the name of the wall under them. */
function borderOf(ids: number[][], { rowStarts, columnStarts }: Net): Map<string, number[]> {
  const edges: [string, number[], readonly number[]][] = [
    ['start', ids[0], columnStarts],
    ['end', ids[ids.length - 1], columnStarts],
    ['near', ids.map((row) => row[0]), rowStarts],
    ['far', ids.map((row) => row[row.length - 1]), rowStarts],
  ];
  return new Map(
    edges.flatMap(([name, run, starts]) =>
      starts.slice(1).map((end, at) => [`wall ${name} ${at + 1}`, run.slice(starts[at], end + 1)]),
    ),
  );
}

function surfaceOf(points: readonly Point[][], keepsLines: boolean): Surface {
  if (!keepsLines) return planeThrough(inOneRow(points));
  const stops = [points, points[0]].map(({ length }) => range(length));
  return { type: 'freeform', spline: surfaceThrough(inOneRow(points), stops) };
}

function planeThrough(points: readonly Point[]): Surface {
  const [point] = points;
  const ahead = subtract(minBy(points, (one) => -distance(one, point)) as Point, point);
  const normals = points.map((one) => cross(ahead, subtract(one, point)));
  const widest = minBy(normals, (normal) => -length3(...normal)) as Point;
  const axis = unit(widest);
  const isFlat =
    length3(...widest) > 0 &&
    points.every((one) => Math.abs(dot(subtract(one, point), axis)) < IN_PLANE);
  return isFlat ? { type: 'plane', point, axis } : { type: 'freeform' };
}

/** Gives one vertex to points that round to one place, as at a pole or a seam. */
class Skin {
  readonly builder = new Builder();
  private readonly places: Point[] = [];
  /** Its cells and the vertices have the same numbers. */
  private readonly grid = new HashGrid();

  constructor(private readonly floor: number) {}

  vertex(point: Point): number {
    const [x, y, z] = point;
    const cell = this.grid.numberOf(Math.round(x * 1e6), Math.round(y * 1e6), Math.round(z * 1e6));
    if (cell < this.places.length) return cell;
    this.places.push(point);
    return this.builder.vertex(x, y, z);
  }

  planOf(loop: readonly number[]): Vec[] {
    return loop.map((vertex) => [this.places[vertex][0], this.places[vertex][1]]);
  }

  lid(rims: readonly number[][], name: string, z: number): void {
    const loops = rims.toSorted((a, b) => areaOf(this.planOf(b)) - areaOf(this.planOf(a)));
    this.builder.startFace({ name, surface: { type: 'plane', point: [0, 0, z], axis: [0, 0, 1] } });
    this.builder.cap(
      loops.map((loop) => this.planOf(loop)),
      loops,
      name === 'floor',
    );
  }

  /** Hangs a wall from every rim, and closes the floor. */
  walls(rims: readonly number[][], border: ReadonlyMap<string, number[]>): void {
    const foot = (vertex: number): number =>
      this.vertex([this.places[vertex][0], this.places[vertex][1], this.floor]);
    const faces = new Map<string, Face>();
    for (const [name, run] of border) {
      const [x, y] = this.places[run[0]];
      const surface = planeThrough([...run.map((one) => this.places[one]), [x, y, this.floor - 1]]);
      const isUpright = surface.type === 'plane' && Math.abs(surface.axis[2]) < 1e-9;
      const face: Face = { name, surface: isUpright ? surface : { type: 'freeform' } };
      run.slice(1).forEach((to, at) => {
        faces.set(`${run[at]} ${to}`, face).set(`${to} ${run[at]}`, face);
      });
    }
    for (const [from, to] of rims.flatMap(sidesOf)) {
      this.builder.startFace(
        faces.get(`${from} ${to}`) ?? { name: 'wall', surface: { type: 'freeform' } },
      );
      this.builder.quad(to, from, foot(from), foot(to));
    }
    const hems = rimsOf(
      rims.flatMap((rim) => sidesOf(rim.map(foot))).filter(([from, to]) => from !== to),
    );
    if (hems.length > 0) this.lid(hems, 'floor', this.floor);
  }
}
