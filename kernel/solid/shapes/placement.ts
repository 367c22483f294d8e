import { InputError } from '../../errors/input-error.js';
import { directionIn, type Frame } from '../../geometry/frame.js';
import { withControlsMoved } from '../../geometry/nurbs/controls.js';
import { DEGREE, length3 } from '../../geometry/scalar.js';
import { LARGEST_COORDINATE } from '../../geometry/units.js';
import { add, along, lerp, cross, dot, type Point, pointAt, times } from '../../geometry/vector.js';
import { enclosedBy, withFaces } from '../boolean/combine.js';
import { type Face, NANOMETRES, type Solid } from '../solid.js';

export function translated(solid: Solid, by: Point): Solid {
  const steps = by.map((value) => Math.round(value * NANOMETRES));
  const positions = withinReach(solid.positions.map((value, at) => value + steps[at % 3]));
  return {
    ...solid,
    positions,
    faces: solid.faces.map((face) =>
      movedFace(
        face,
        (point) => add(point, by),
        (axis) => axis,
      ),
    ),
  };
}

/** Rotates a solid about an axis through the origin. Rounding may make thin parts cross, so the result is repaired. */
export function rotated(solid: Solid, axis: Point, degrees: number): Solid {
  return turnedBy(solid, rotation(axis, degrees), false);
}

/** In a plane through the origin, whose normal has unit length. */
export function reflected(solid: Solid, normal: Point): Solid {
  return turnedBy(solid, (point) => along(point, normal, -2 * dot(point, normal)), true);
}

function turnedBy(solid: Solid, turn: (point: Point) => Point, mirrors: boolean): Solid {
  const triangles = mirrors
    ? solid.triangles.map((_, at) => solid.triangles[at + 2 - 2 * (at % 3)])
    : solid.triangles;
  const positions = new Float64Array(solid.positions.length);
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    positions.set(turn(pointAt(solid.positions, vertex)).map(Math.round), 3 * vertex);
  }
  const faces = solid.faces.map((face) => movedFace(face, turn, turn));
  const turned = { faceOf: solid.faceOf, triangles, positions: withinReach(positions) };
  // A turn that only swaps the axes rounds nothing.
  const isExact =
    turn([1, 2, 4]).every((part) => [1, 2, 4].includes(Math.abs(part))) &&
    turn([1, 0, 0]).every(Number.isInteger) &&
    turn([0, 1, 0]).every(Number.isInteger);
  return withFaces(isExact ? turned : enclosedBy(turned), faces);
}

/** Rodrigues' formula. */
export function rotation(axis: Point, degrees: number): (point: Point) => Point {
  const [kx, ky, kz] = axis.map((value) => value / length3(...axis));
  const [cos, sin] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
  return ([x, y, z]) => {
    const along = (kx * x + ky * y + kz * z) * (1 - cos);
    return [
      x * cos + (ky * z - kz * y) * sin + kx * along,
      y * cos + (kz * x - kx * z) * sin + ky * along,
      z * cos + (kx * y - ky * x) * sin + kz * along,
    ];
  };
}

export function movedFace(
  face: Face,
  movePoint: (point: Point) => Point,
  moveAxis: (axis: Point) => Point,
): Face {
  const { surface } = face;
  if (surface.type === 'freeform') {
    if (!surface.spline) return face;
    // A mirror turns a spline's front to its back.
    const handedness = Math.sign(
      dot(moveAxis([0, 0, 1]), cross(moveAxis([1, 0, 0]), moveAxis([0, 1, 0]))),
    );
    const spline = withControlsMoved(surface.spline, movePoint);
    return { ...face, surface: { ...surface, spline, offset: handedness * (surface.offset ?? 0) } };
  }
  const point = movePoint(surface.point);
  return {
    ...face,
    surface:
      surface.type === 'sphere'
        ? { ...surface, point }
        : { ...surface, point, axis: moveAxis(surface.axis) },
  };
}

function withinReach(positions: Float64Array): Float64Array {
  if (positions.every((value) => Math.abs(value) <= LARGEST_COORDINATE * NANOMETRES))
    return positions;
  throw new InputError('the solid would reach over 10 m from the origin. Move it less.');
}

/** The reverse of `laidOn`: the solid in a frame's axes. */
export function seenFrom(solid: Solid, { origin, x, y, normal }: Frame): Solid {
  const row = (axis: number): Point => [x[axis], y[axis], normal[axis]];
  const turn = { origin: [0, 0, 0] as const, x: row(0), y: row(1), normal: row(2) };
  return laidOn(translated(solid, times(origin, -1)), turn);
}

export function scaledAbout(solid: Solid, factor: number, centre: Point): Solid {
  const positions = solid.positions.map((value, at) => {
    const fixed = centre[at % 3] * NANOMETRES;
    return Math.round(fixed + factor * (value - fixed));
  });
  const faces = solid.faces.map((face) => {
    const moved = movedFace(
      face,
      (point) => lerp(centre, point, factor),
      (axis) => axis,
    );
    const sizes = Object.entries(moved.surface)
      .filter(([key]) => ['radius', 'tubeRadius', 'offset'].includes(key))
      .map(([key, size]) => [key, factor * size]);
    return { ...moved, surface: { ...moved.surface, ...Object.fromEntries(sizes) } };
  });
  return withFaces(enclosedBy({ ...solid, positions: withinReach(positions) }), faces);
}

/** The solid's own axes are laid on those of a frame. */
export function laidOn(solid: Solid, frame: Frame): Solid {
  if (frame.x[0] === 1 && frame.y[1] === 1) return translated(solid, frame.origin);
  const turn = ([x, y, z]: Point): Point => along(directionIn(frame, [x, y]), frame.normal, z);
  return translated(turnedBy(solid, turn, false), frame.origin);
}
