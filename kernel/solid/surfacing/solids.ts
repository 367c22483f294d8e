import { InputError } from '../../errors/input-error.js';
import { type Frame, frameThrough, heightIn, seenIn } from '../../geometry/frame.js';
import { addTo } from '../../geometry/lists.js';
import { nextCorner, openHalves } from '../../geometry/mesh/edges.js';
import { polygonArea } from '../../geometry/mesh/polygon.js';
import { rimsOf } from '../../geometry/mesh/rims.js';
import type { Interval } from '../../geometry/nurbs/knots.js';
import { placeText, pointsIn } from '../../geometry/point-set.js';
import { DEGREE, length3, range } from '../../geometry/scalar.js';
import { minBy } from '../../geometry/search.js';
import {
  add,
  along,
  dot,
  type Point,
  pointAt,
  subtract,
  times,
  unit,
} from '../../geometry/vector.js';
import { areaOf } from '../../geometry/vector2.js';
import type { Range } from '../../threads/pool.js';
import { fitFaces } from '../faces/fit-surface.js';
import { Builder } from '../shapes/builder.js';
import type { Face, Solid } from '../solid.js';
import { moveFor } from '../topology/settle.js';
import type { Patch } from './patch.js';
import { type SewnMesh, sewnMeshOf } from './sewn-mesh.js';

// Surfaces become solids: thickened, or closed in.

/** A rim that turns by more than this cosine starts another wall. */
const WALL_CORNER = Math.cos(25 * DEGREE);

function rimsOfSewn(sewn: SewnMesh): number[][] {
  const { triangles } = sewn;
  return rimsOf(openHalves(sewn).map((half) => [triangles[half], triangles[nextCorner(half)]]));
}

/** What lies between two parallels of some patches, at distances to their front. */
export function thickened(
  patches: readonly Patch[],
  [back, front]: Interval,
  chordTolerance: number,
): Solid {
  const sewn = sewnMeshOf(patches, chordTolerance, [back, front]);
  const normals = new Map<number, Point[]>();
  sewn.triangles.forEach((vertex, corner) => addTo(normals, vertex, sewn.normals[corner]));
  // At a crease, the move that leaves every patch by one unit.
  const rises = range(normals.size).map((vertex) =>
    moveFor(
      [...new Set(normals.get(vertex))].map((direction) => ({ direction, amount: 1 })),
      0.01,
    ),
  );
  const builder = new Builder();
  const [inner, outer] = [back, front].map((by, side) => {
    const places = rises.map((rise, vertex) => along(pointAt(sewn.positions, vertex), rise, by));
    const vertices = places.map((place) => builder.vertex(...place));
    addSkin(builder, sewn, vertices, side === 0, (patch) => ({
      name: `${side === 0 ? 'back' : 'front'} (${patches[patch].name})`,
      surface: {
        type: 'freeform',
        spline: patches[patch].surface,
        offset: by * sewn.facings[patch],
      },
    }));
    return vertices;
  });
  const walls = addWalls(builder, sewn, outer, inner);
  return withFlatWalls(builder, walls).finish();
}

/** Patches that enclose a space. Flat openings are capped; with `floor`, walls go from every opening straight to that plane. */
export function closedIn(
  patches: readonly Patch[],
  floor: Frame | undefined,
  chordTolerance: number,
): Solid {
  const sewn = sewnMeshOf(patches, chordTolerance);
  const builder = new Builder();
  const places = pointsIn(sewn.positions);
  const rims = rimsOfSewn(sewn);
  const planes = rims.map((rim) => floor ?? planeOfRim(rim, sewn.positions, chordTolerance));
  const hems = [...places];
  rims.forEach((rim, at) =>
    rim.forEach((vertex) => {
      const height = heightIn(planes[at], places[vertex]);
      hems[vertex] = along(places[vertex], planes[at].normal, -height);
      if (Math.abs(height) <= chordTolerance) places[vertex] = hems[vertex];
    }),
  );
  const top = places.map((place) => builder.vertex(...place));
  const bottom = hems.map((hem, vertex) =>
    hem === places[vertex] ? top[vertex] : builder.vertex(...hem),
  );
  addSkin(builder, sewn, top, false, (patch) => ({
    ...sewn.faces[patch],
    name: `(${patches[patch].name})`,
  }));
  const walls = addWalls(builder, sewn, top, bottom);
  // Openings in one plane are capped together, so that one inside another is a hole.
  const isInPlane = (rim: number[], plane: Frame): boolean =>
    rim.every((vertex) => Math.abs(heightIn(plane, hems[vertex])) < 1e-6);
  rims.forEach((rim, at) => {
    const first = planes.findIndex((plane) => isInPlane(rim, plane));
    builder.startFace({
      name: floor ? 'base' : `cap ${first + 1}`,
      surface: { type: 'plane', point: planes[at].origin, axis: planes[at].normal },
    });
    const loop = rim.toReversed();
    const flat = loop.map((vertex) => seenIn(planes[at], hems[vertex]));
    const isClockwise = areaOf(flat) < 0;
    const vertices = loop.map((vertex) => bottom[vertex]);
    builder.cap(
      [isClockwise ? flat.reverse() : flat],
      [isClockwise ? vertices.reverse() : vertices],
      isClockwise,
    );
  });
  return withFlatWalls(builder, walls).eitherWayRound();
}

function planeOfRim(rim: number[], positions: Float64Array, chordTolerance: number): Frame {
  const points = rim.map((vertex) => pointAt(positions, vertex));
  // An axis that a rim is all but square to is taken as meant.
  const [x, y, z] = unit(polygonArea(positions, rim)).map((part) =>
    Math.abs(part) < 1e-5 ? 0 : part,
  );
  const plane = frameThrough(times(points.reduce(add), 1 / points.length), [x, y, z]);
  const furthest = minBy(points, (point) => -Math.abs(heightIn(plane, point))) ?? points[0];
  if (length3(x, y, z) > 0 && Math.abs(heightIn(plane, furthest)) <= chordTolerance) return plane;
  throw new InputError(
    `the surfaces leave an opening at ${placeText(furthest)} that is not flat. Add a surface there, or close them down to a plane.`,
  );
}

function addSkin(
  builder: Builder,
  { triangles, faceOf }: SewnMesh,
  vertices: number[],
  isFlipped: boolean,
  faceFor: (patch: number) => Face,
): void {
  faceOf.forEach((patch, triangle) => {
    if (patch !== faceOf[triangle - 1]) builder.startFace(faceFor(patch));
    const [a, b, c] = [0, 1, 2].map((corner) => vertices[triangles[3 * triangle + corner]]);
    builder.triangle(a, isFlipped ? c : b, isFlipped ? b : c);
  });
}

/** A wall for each stretch of rim between corners, counted from the lowest corner. Gives the range of their faces. */
function addWalls(builder: Builder, sewn: SewnMesh, top: number[], bottom: number[]): Range {
  const firstFace = builder.faces.length;
  let walls = 0;
  for (const rim of rimsOfSewn(sewn)) {
    const placeAt = (at: number): Point =>
      pointAt(sewn.positions, rim[(at + rim.length) % rim.length]);
    const isCorner = (at: number): boolean =>
      dot(
        unit(subtract(placeAt(at), placeAt(at - 1))),
        unit(subtract(placeAt(at + 1), placeAt(at))),
      ) < WALL_CORNER;
    const first =
      minBy(range(rim.length).filter(isCorner), (at) => dot(placeAt(at), [1, 0.9, 0.01])) ?? 0;
    for (let at = first; at < first + rim.length; at++) {
      if (at === first || isCorner(at))
        builder.startFace({ name: `wall ${++walls}`, surface: { type: 'freeform' } });
      const [from, to] = [rim[at % rim.length], rim[(at + 1) % rim.length]];
      builder.quad(top[to], top[from], bottom[from], bottom[to]);
    }
  }
  return [firstFace, builder.faces.length];
}

/** A wall that turns out to be flat or round is known as such, to be sketched on or drilled. */
function withFlatWalls(builder: Builder, [first, end]: Range): Builder {
  const { skin, faces } = builder;
  const isWall = (face: number): boolean => face >= first && face < end;
  const fitted = fitFaces(
    {
      positions: skin.positions,
      triangles: skin.triangles.filter((_, corner) => isWall(skin.faceOf[Math.floor(corner / 3)])),
    },
    skin.faceOf.filter(isWall),
  );
  builder.resurface((face) => (isWall(face) && fitted[face]?.face.surface) || faces[face].surface);
  return builder;
}
