import { range } from '../../geometry/scalar.js';
import {
  add,
  along,
  lerp,
  distance,
  dot,
  type Point,
  subtract,
  times,
  unit,
} from '../../geometry/vector.js';
import { moveFor, settledOn } from '../topology/settle.js';
import { swung, type EdgeTrack, type Wall } from './track.js';

export interface Blend {
  readonly kind: 'fillet' | 'chamfer';
  /** The radius; or how far a chamfer reaches along each face. */
  readonly size: number;
  readonly chordTolerance: number;
}

/** How finely every section of one feature is divided, so that neighbours can share theirs. */
export interface Divisions {
  readonly round: number;
  readonly skirt: number;
}

/** The blend does not fit this edge at this size. */
export class Misfit extends Error {
  constructor(readonly track: EdgeTrack) {
    super('misfit');
  }
}

/** Where a blend meets each face, across an edge at one place; and for a fillet, the centre of its ball. */
export interface Contact {
  readonly place: Point;
  readonly feet: readonly [Point, Point];
  readonly centre?: Point;
}

export function contactAt(track: EdgeTrack, travelled: number, { kind, size }: Blend): Contact {
  const place = track.placeAt(travelled);
  if (kind === 'chamfer')
    return { place, feet: [footAt(track, place, 0, size), footAt(track, place, 1, size)] };
  const { walls, convexity } = track;
  const forward = track.directionAt(place);
  const depth = -convexity * size;
  let normals = walls.map((wall) => wall.outside(place).normal);
  let centre = along(place, add(normals[0], normals[1]), depth / (1 + dot(normals[0], normals[1])));
  for (let step = 0; step < 20; step++) {
    const offsets = walls.map((wall) => wall.outside(centre));
    // A ball as large as a round that it runs over has its centre on that round's axis, where there is no normal.
    if (step > 0) normals = offsets.map(({ normal }) => normal);
    if (offsets.every((offset) => Math.abs(offset.distance - depth) < (step === 0 ? 1e-7 : 1e-9)))
      return {
        place,
        centre,
        feet: [along(centre, normals[0], -depth), along(centre, normals[1], -depth)],
      };
    const constraints = offsets.map(({ normal, distance: away }) => ({
      direction: normal,
      amount: depth - away,
    }));
    centre = add(
      centre,
      moveFor([
        ...constraints,
        { direction: forward, amount: dot(forward, subtract(place, centre)) },
      ]),
    );
  }
  throw new Misfit(track);
}

/** Finds the point on a face that is `size` from the edge in a straight line. */
function footAt(track: EdgeTrack, place: Point, side: number, size: number): Point {
  let foot = along(place, track.inwardAt(place, side), size);
  for (let step = 0; step < 30; step++) {
    const on = settledOn([track.walls[side].signedDistance], foot);
    if (Math.abs(distance(on, place) - size) < 1e-9) return on;
    foot = along(place, unit(subtract(on, place)), size);
  }
  throw new Misfit(track);
}

/** How far the tool stands off the faces: into the air at a convex edge, and into the solid at a concave one. */
export function standOff({ chordTolerance }: Blend): number {
  return 3 * chordTolerance;
}

/**
 * The tool's outline across an edge. Its points, the rails, go over the blend from the left face to
 * the right, and back by a skirt that keeps just off the faces: first to the apex, and then on.
 */
export function sectionOf(
  track: EdgeTrack,
  { place, feet, centre }: Contact,
  blend: Blend,
  { round, skirt }: Divisions,
): Point[] {
  const { walls, convexity } = track;
  const spokes = feet.map((foot) => unit(subtract(foot, centre ?? place)));
  const over = range(round + 1).map((step) => {
    const side = step === 0 ? 0 : step === round ? 1 : undefined;
    if (side !== undefined)
      return offWall(
        walls[side],
        feet[side],
        convexity * liftOf(walls[side], convexity, track, blend),
      );
    return along(centre as Point, swung(spokes[0], spokes[1], step / round), blend.size);
  });
  const off = convexity * standOff(blend);
  const [left, right] = [0, 1].map((side) =>
    range(skirt).map((step) => offWall(walls[side], lerp(feet[side], place, step / skirt), off)),
  );
  const normals = walls.map((wall) => wall.outside(place).normal);
  const apex = add(
    place,
    times(add(normals[0], normals[1]), off / (1 + dot(normals[0], normals[1]))),
  );
  return [...over, ...right, apex, ...left.toReversed()];
}

function offWall(wall: Wall, near: Point, by: number): Point {
  const { distance: away, normal } = wall.outside(near);
  return along(near, normal, by - away);
}

/** The blend must come right through the face's triangles, which rounding or a chord may have put beyond its surface. */
function liftOf(
  { surface, face }: Wall,
  convexity: number,
  { topology }: EdgeTrack,
  { chordTolerance }: Blend,
): number {
  if (surface.type === 'plane')
    return surface.axis.filter((part) => Math.abs(part) > 1e-12).length === 1 ? 0 : 2e-5;
  // There the blend's own chords do not line up with the face's.
  if (surface.type === 'freeform') return 1.5 * chordTolerance;
  const chordsLieBeyond = surface.type === 'torus' || topology.facing(face) !== convexity;
  return chordsLieBeyond ? 1.05 * chordTolerance : 2e-5;
}
