import { EigenvalueDecomposition } from 'ml-matrix';
import type { Frame } from '../geometry/frame.js';
import { cornersIn, type Mesh, triangleCount } from '../geometry/mesh/mesh.js';
import { range } from '../geometry/scalar.js';
import {
  add,
  along,
  cross,
  dot,
  type Point,
  pointAt,
  subtract,
  times,
} from '../geometry/vector.js';
import { placedBy, turnedBy } from './poses.js';

/** The moments of a body up to the second. Its amount is a volume or a mass, and may be negative for a hollow. */
export interface MassMoments {
  readonly amount: number;
  readonly centre: Point;
  /** ∫ xᵢxⱼ about the centre, as rows. */
  readonly seconds: readonly Point[];
}

export interface MassProperties {
  /** The mass is in kilograms, and all lengths are in millimetres. */
  readonly mass: number;
  readonly center: Point;
  /** The inertia tensor is taken about the centre, with the products of inertia negated. */
  readonly inertia: readonly Point[];
  /** The principal moments are in ascending order. */
  readonly principalMoments: Point;
  readonly principalAxes: readonly Point[];
}

const NOWHERE: Point = [0, 0, 0];

export function diagonal([x, y, z]: Point): Point[] {
  return [
    [x, 0, 0],
    [0, y, 0],
    [0, 0, z],
  ];
}

export function scaledMoments(
  { amount, centre, seconds }: MassMoments,
  factor: number,
): MassMoments {
  return { amount: amount * factor, centre, seconds: seconds.map((row) => times(row, factor)) };
}

/** Adds moments by the parallel axis theorem. */
export function summed(parts: readonly MassMoments[]): MassMoments {
  const amount = parts.reduce((sum, one) => sum + one.amount, 0);
  const centre = parts.reduce((sum, one) => along(sum, one.centre, one.amount / amount), NOWHERE);
  const seconds = range(3).map((row) =>
    parts.reduce((sum, one) => {
      const offset = subtract(one.centre, centre);
      return along(add(sum, one.seconds[row]), offset, one.amount * offset[row]);
    }, NOWHERE),
  );
  return { amount, centre, seconds };
}

export function placedMoments({ amount, centre, seconds }: MassMoments, pose: Frame): MassMoments {
  const rows = seconds.map((row) => turnedBy(pose, row));
  return {
    amount,
    centre: placedBy(pose, centre),
    seconds: range(3).map((at) => turnedBy(pose, [rows[0][at], rows[1][at], rows[2][at]])),
  };
}

/** The moments of a closed mesh's volume, summed over tetrahedra from one of its vertices. */
export function momentsOfMesh(mesh: Mesh): MassMoments {
  const apex = pointAt(mesh.positions, 0);
  let [amount, first] = [0, NOWHERE];
  const seconds = range(3).map(() => [0, 0, 0]);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const [a, b, c] = cornersIn(mesh, triangle).map((corner) => subtract(corner, apex));
    const [volume, sum] = [dot(a, cross(b, c)) / 6, add(add(a, b), c)];
    amount += volume;
    first = along(first, sum, volume / 4);
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++)
        seconds[i][j] +=
          (volume / 20) * (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + sum[i] * sum[j]);
  }
  const centre = times(first, 1 / amount);
  return {
    amount,
    centre: add(apex, centre),
    seconds: seconds.map((row, at) => along(pointAt(row, 0), centre, -first[at])),
  };
}

export function massPropertiesOf({ amount, centre, seconds }: MassMoments): MassProperties {
  const trace = seconds[0][0] + seconds[1][1] + seconds[2][2];
  const inertia = diagonal([trace, trace, trace]).map((row, at) => subtract(row, seconds[at]));
  // Rounding would otherwise choose the axes of a symmetric body.
  const clean = inertia.map((row) => row.map((one) => (Math.abs(one) > 1e-12 * trace ? one : 0)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(clean, {
    assumeSymmetric: true,
  });
  const [first, second] = [0, 1].map((column) => pointAt(eigenvectorMatrix.getColumn(column), 0));
  return {
    mass: amount,
    center: centre,
    inertia: clean.map((row) => pointAt(row, 0)),
    principalMoments: pointAt(realEigenvalues, 0),
    principalAxes: [first, second, cross(first, second)],
  };
}
