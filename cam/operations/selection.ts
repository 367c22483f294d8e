// What an operation has been pointed at: a sketch, faces, edges, a boundary.

import { InputError } from '../../kernel/errors/input-error.js';
import { fault, setTo } from '../../kernel/errors/message.js';
import { boundsOf } from '../../kernel/geometry/box.js';
import {
  areaVector,
  cornersIn,
  type Mesh,
  moved,
  triangleCount,
} from '../../kernel/geometry/mesh/mesh.js';
import { withControlsMoved } from '../../kernel/geometry/nurbs/controls.js';
import {
  oddRegionOf,
  rectangle,
  type Region,
  regionOf,
  without,
} from '../../kernel/geometry/planar/region.js';
import { range } from '../../kernel/geometry/scalar.js';
import { add, type Point, movedPoints } from '../../kernel/geometry/vector.js';
import { prismsOf } from '../../kernel/solid/shapes/region-prism.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { Cutter, indexCutter } from '../cutter/cutter.js';
import type { Part } from '../setup/part.js';
import { movedCurve, wallsAlong } from '../setup/walls.js';
import { cylinder } from '../tooling/profile.js';
import { isClosed, loopOf, subdivided } from '../toolpath/pass.js';
import { FLATNESS } from './levels.js';
import type { Basis, Carving, Drawn, OperationContext, Selection } from './operation.js';

const MAX_REPORTED = 5;

export function movedSelection(
  { drawn, faces, edges, boundary, avoided, flows }: Selection,
  by: Point,
): Selection {
  const paths = (all: readonly Float64Array[]): Float64Array[] =>
    all.map((path) => movedPoints(path, by));
  return {
    drawn: drawn && {
      paths: paths(drawn.paths),
      curves: drawn.curves?.map((curve) => movedCurve(curve, by)),
      marks: drawn.marks.map((mark) => ({ ...mark, at: add(mark.at, by) })),
    },
    faces: faces && moved(faces, by),
    edges: edges && paths(edges),
    boundary: boundary && paths(boundary),
    avoided: avoided && moved(avoided, by),
    flows: flows?.map((flow) => ({
      ...flow,
      surface: withControlsMoved(flow.surface, (point) => add(point, by)),
    })),
  };
}

const needles = new WeakMap<Mesh, Cutter>();

/** A cutter with next to no width, for the height of a mesh at a place. */
export function needleOver(mesh: Mesh): Cutter {
  if (!needles.has(mesh)) needles.set(mesh, new Cutter(indexCutter(mesh, cylinder(1e-3), 1e-3)));
  return needles.get(mesh) as Cutter;
}

/** The height that a sketch is cut from: its own, if it lies on the model, or else the model's under it. */
export function topUnder({ part, box }: Basis, { paths, marks }: Drawn): number {
  const needle = needleOver(part);
  const places = [...paths.map((path) => subdivided(path, 2)), ...marks.map(({ at }) => at)];
  const heights = places.flatMap((points) =>
    range(points.length / 3).map((at) =>
      needle.drop(points[3 * at], points[3 * at + 1], box[0][2]),
    ),
  );
  const plane = places[0][2];
  const highest = heights.reduce((maximum, z) => Math.max(maximum, z));
  if (highest <= box[0][2]) return Math.min(box[1][2], boundsOf(part.positions)[1][2]);
  return plane > box[0][2] && heights.some((z) => Math.abs(z - plane) < FLATNESS) ? plane : highest;
}

export function needDrawn({ selection }: Basis): Drawn {
  if (selection.drawn) return selection.drawn;
  throw new InputError(
    fault(
      'nothing-to-follow',
    )`it has nothing to follow. ${setTo('pattern')}, to give it a drawing.`,
  );
}

/** Some closed paths of a sketch, to a depth or right through. */
export function carvingOf(
  basis: Basis,
  depth?: number,
  zone: Carving['zone'] = 'inside',
  loops = basis.selection.drawn?.paths.filter(isClosed),
): Carving | undefined {
  const { drawn } = basis.selection;
  if (!drawn || !loops) return undefined;
  if (loops.length === 0) {
    const [x, y] = (drawn.paths.at(0) ?? drawn.marks[0].at)
      .slice(0, 2)
      .map((value) => Number(value.toFixed(2)));
    throw new InputError(
      fault('open-outline')`the outline is open at X${x} Y${y}. Close it, or ${setTo('join')}.`,
    );
  }
  const top = topUnder(basis, drawn);
  return { loops, zone, top, depth: Math.min(depth ?? Infinity, top - basis.box[0][2]) };
}

/** A slab with the carving taken out of it. It runs on past the stock, so that it has no outline of its own. */
export function carvedSlab(
  { loops, zone, top, depth }: Carving,
  { box: [low, high], tools, selection }: Pick<Basis, 'box' | 'tools' | 'selection'>,
): Part {
  const margin = 5 + 2 * Math.max(0, ...tools.map(({ diameter }) => diameter));
  const slab = rectangle(low[0] - margin, low[1] - margin, high[0] + margin, high[1] + margin);
  const drawn = oddRegionOf(loops.map(loopOf));
  const floor = top - depth;
  const walls = [zone === 'inside' ? without(slab, drawn) : drawn, floor, top] as const;
  const solid = prismsOf(floor > low[2] + FLATNESS ? [walls, [slab, low[2], floor]] : [walls]);
  return { ...meshOf(solid), walls: wallsAlong(selection.drawn?.curves ?? [], top) };
}

export function noteOpenPaths({ selection, note, placeText }: OperationContext): void {
  for (const path of selection.drawn?.paths
    .filter((one) => !isClosed(one))
    .slice(0, MAX_REPORTED) ?? []) {
    note(
      fault(
        'open-outline',
      )`the outline that ends at ${placeText(path[0], path[1])} is open, and is left out. Close it, or ${setTo('join')}.`,
    );
  }
}

/** What a mesh covers, seen from above; of its triangles, only those whose heights pass a test. */
export function shadowOf(mesh: Mesh, passes: (heights: number[]) => boolean = () => true): Region {
  const normal = new Float64Array(3);
  return regionOf(
    range(triangleCount(mesh)).flatMap((triangle) => {
      const corners = cornersIn(mesh, triangle);
      areaVector(mesh, triangle, normal);
      return passes(corners.map(([, , z]) => z))
        ? [(normal[2] < 0 ? corners.reverse() : corners).flatMap(([x, y]) => [x, y])]
        : [];
    }),
  );
}

/** The edges that were picked, and the borders of the faces. */
export function selectedLines({ faces, edges = [] }: Selection): Float64Array[] {
  const sides = new Map<string, Float64Array>();
  for (let triangle = 0; faces && triangle < triangleCount(faces); triangle++) {
    cornersIn(faces, triangle).forEach((from, at, corners) => {
      const to = corners[(at + 1) % 3];
      if (!sides.delete([to, from].join()))
        sides.set([from, to].join(), Float64Array.of(...from, ...to));
    });
  }
  return [...edges, ...sides.values()];
}
