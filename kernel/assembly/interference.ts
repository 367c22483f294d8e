import { BoxTree } from '../geometry/box-tree.js';
import { boundsOf, type Box } from '../geometry/box.js';
import { findEdges, findShells } from '../geometry/mesh/edges.js';
import { measureMesh, signedVolume } from '../geometry/mesh/measure.js';
import { merged, type Mesh } from '../geometry/mesh/mesh.js';
import { cross, dot, type Point, subtract } from '../geometry/vector.js';
import { combine } from '../solid/boolean/combine.js';
import { shellsOf } from '../solid/shapes/shells.js';
import { meshOf } from '../solid/solid.js';
import { offsetFrom } from '../solid/surface.js';
import type { PlacedSolid } from './placed-solid.js';
import { areaOfPolygon, clipped, normalOfPolygon } from './polygons.js';
import { placedBack } from './poses.js';

/** Faces this near, in millimetres, are in contact, and an overlap this thin is only rounding. */
export const CONTACT_GAP = 1e-4;
const ASKEW: Point = [0.5377, 0.3188, 0.7806];

export interface Interference {
  /** A clash is the space that both occupy. */
  readonly clash?: { readonly volume: number; readonly mesh: Mesh };
  /** Where they lie against one another, as polygons on the first. */
  readonly contact: readonly Point[][];
  readonly area: number;
}

/** How far two boxes overlap on the axis where they do so least. Below zero, they are apart. */
function overlapOfBoxes(a: Box, b: Box): number {
  const along = (axis: number): number =>
    Math.min(a[1][axis], b[1][axis]) - Math.max(a[0][axis], b[0][axis]);
  return Math.min(along(0), along(1), along(2));
}

/** The pairs whose boxes meet or all but meet, in order. */
export function nearPairs(boxes: readonly Box[]): [number, number][] {
  const grown = boxes.flatMap(([low, high]) => [...low, ...high.map((side) => side + CONTACT_GAP)]);
  const pairs: [number, number][] = [];
  new BoxTree(Float64Array.from(grown)).forEachPair((one, other) =>
    pairs.push(one < other ? [one, other] : [other, one]),
  );
  return pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** The thesis asks only whether a vertex is inside the other body, and so misses bars that cross. This is an exact boolean. */
export function interferenceOf(
  a: PlacedSolid,
  b: PlacedSolid,
  chordTolerance: number,
): Interference {
  const contact: Point[][] = [];
  let [areClose, isRound] = [false, false];
  for (const own of a.index.near(b.bounds, chordTolerance + CONTACT_GAP)) {
    const corners = a.index.cornersOf(own);
    const normal = normalOfPolygon(corners);
    for (const other of b.index.near(boundsOf(corners.flat()), chordTolerance + CONTACT_GAP)) {
      areClose = true;
      const across = b.index.cornersOf(other);
      const facing = normalOfPolygon(across);
      if (dot(normal, facing) > -0.7) continue;
      const shared = under(corners, across, facing);
      const gaps = shared.map((point) => Math.abs(dot(subtract(point, across[0]), facing)));
      const isFlush = Math.max(...gaps) <= CONTACT_GAP;
      if (shared.length < 3 || areaOfPolygon(shared) < 1e-12) continue;
      if (!isFlush && !(Math.max(...gaps) < 4 * chordTolerance && liesOnFace(a, own, across)))
        continue;
      isRound ||= !isFlush;
      contact.push(shared);
    }
  }
  const area = contact.reduce((sum, polygon) => sum + areaOfPolygon(polygon), 0);
  const mayClash =
    overlapOfBoxes(a.bounds, b.bounds) > CONTACT_GAP &&
    (areClose || holdsPartOf(a, b) || holdsPartOf(b, a));
  return {
    contact,
    area,
    clash: mayClash ? clashOf(a, b, isRound ? chordTolerance : CONTACT_GAP) : undefined,
  };
}

/** The part of one triangle that lies square behind or in front of another. */
function under(triangle: Point[], other: readonly Point[], normal: Point): Point[] {
  return other.reduce((polygon, from, at) => {
    const inwards = cross(normal, subtract(other[(at + 1) % 3], from));
    return clipped(polygon, (point) => dot(subtract(point, from), inwards));
  }, triangle);
}

/** A pin fills its hole even where their triangles are turned from one another. */
function liesOnFace(
  { solid, pose }: PlacedSolid,
  triangle: number,
  points: readonly Point[],
): boolean {
  const { surface, deviation = 0 } = solid.faces[solid.faceOf[triangle]];
  if (surface.type === 'freeform' || surface.type === 'plane') return false;
  return points.every(
    (point) =>
      Math.abs(offsetFrom(surface, placedBack(pose, point)).distance) <=
      CONTACT_GAP + 4 * deviation,
  );
}

/** For skins that do not meet: a ray from inside first meets the back of a triangle. */
function holdsPartOf(outer: PlacedSolid, inner: PlacedSolid): boolean {
  const { ofTriangle } = findShells(inner.solid, findEdges(inner.solid));
  const oneOfEach = new Map([...ofTriangle].map((shell, triangle) => [shell, triangle]));
  return [...oneOfEach.values()].some((triangle) => {
    const hit = outer.index.cast(inner.index.cornersOf(triangle)[0], ASKEW);
    return hit >= 0 && dot(normalOfPolygon(outer.index.cornersOf(hit)), ASKEW) > 0;
  });
}

function clashOf(a: PlacedSolid, b: PlacedSolid, thinnest: number): Interference['clash'] {
  const shells = shellsOf(combine('intersect', [a.exact, b.exact]))
    .map(meshOf)
    .filter((shell) => {
      const { volume, area } = measureMesh(shell);
      return (2 * volume) / area > thinnest;
    });
  if (shells.length === 0) return undefined;
  return {
    volume: shells.reduce((sum, shell) => sum + signedVolume(shell), 0),
    mesh: merged(shells),
  };
}
