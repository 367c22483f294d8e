import { offsetTangents } from '../nurbs/curvature.js';
import { domainOf } from '../nurbs/knots.js';
import {
  normalOf,
  type NurbsSurface,
  parameterStep,
  periodsOf,
  regularJet,
  type SurfaceJet,
  type Tangents,
  unwound,
} from '../nurbs/surface.js';
import { clamp, length3 } from '../scalar.js';
import { along, cross, dot, type Point, subtract, times } from '../vector.js';
import { lerp2d, toward, type Vec } from '../vector2.js';

export type Pair<Item> = readonly [Item, Item];

/** A point on both surfaces. Parameters go on counting past a seam. */
export interface Station {
  readonly at: Pair<Vec>;
  readonly jets: Pair<Tangents>;
  readonly point: Point;
  /** The cross product of the normals: along the curve, and as long as the sine of their angle. */
  readonly crease: Point;
}

/** What decides where on the curve a station is: a plane, or the value of one parameter. */
export type Hold =
  | { readonly through: Point; readonly normal: Point }
  | { readonly side: number; readonly axis: number; readonly value: number };

/** Two surfaces, or their parallels at some distances, and the points that are on both. */
export class Crossing {
  readonly periods: number[][];

  constructor(readonly surfaces: Pair<NurbsSurface>) {
    this.periods = surfaces.map(periodsOf);
  }

  jetAt(side: number, at: Vec): SurfaceJet {
    return regularJet(this.surfaces[side], unwound(this.surfaces[side], this.periods[side], at));
  }

  /** Each step goes to where the two tangent planes and the hold meet. With no hold, it takes the shortest way. */
  settle(start: Pair<Vec>, hold?: Hold, offsets?: Pair<number>): Station | undefined {
    let at = start;
    for (let step = 0; step < 24; step++) {
      const tangents = (side: number): Tangents =>
        offsets
          ? offsetTangents(this.jetAt(side, at[side]), offsets[side])
          : this.jetAt(side, at[side]);
      const jets = [tangents(0), tangents(1)] as const;
      const [first, second] = jets.map(normalOf);
      const [{ point }, crease] = [jets[0], cross(first, second)];
      const apart = subtract(jets[1].point, point);
      const [third, amount] = thirdPlane(hold, jets, at) ?? [crease, dot(crease, apart) / 2];
      const move = times(
        along(times(cross(third, first), dot(second, apart)), crease, amount),
        1 / dot(crease, third),
      );
      if (!move.every(Number.isFinite)) return undefined;
      if (length3(...move) < 1e-9 && length3(...apart) < 1e-9) return { at, jets, point, crease };
      at = [
        toward(at[0], parameterStep(jets[0], move)),
        toward(at[1], parameterStep(jets[1], subtract(move, apart))),
      ];
    }
    return undefined;
  }

  /** The borders that some parameters lie beyond. */
  bordersPassed(at: Pair<Vec>): Extract<Hold, { side: number }>[] {
    return this.surfaces.flatMap(({ bases }, side) =>
      bases.flatMap((basis, axis) => {
        const [low, high] = domainOf(basis);
        const value = clamp(at[side][axis], low, high);
        const isWithin =
          this.periods[side][axis] > 0 || Math.abs(value - at[side][axis]) <= 1e-8 * (high - low);
        return isWithin ? [] : [{ side, axis, value }];
      }),
    );
  }

  /** A station that is within both surfaces, moved back along the curve to a border if need be. */
  within(station: Station | undefined, offsets?: Pair<number>): Station | undefined {
    const borders = station ? this.bordersPassed(station.at) : [];
    if (!station || borders.length === 0) return station;
    return borders
      .map((border) => this.settle(station.at, border, offsets))
      .find((one) => one && this.bordersPassed(one.at).length === 0);
  }
}

/** Its normal, and how far along that it lies from the first surface's point. */
function thirdPlane(
  hold: Hold | undefined,
  jets: Pair<Tangents>,
  at: Pair<Vec>,
): [Point, number] | undefined {
  if (!hold) return undefined;
  if ('normal' in hold)
    return [hold.normal, dot(hold.normal, subtract(hold.through, jets[0].point))];
  const { side, axis, value } = hold;
  const [own, other] = axis === 0 ? [jets[side].du, jets[side].dv] : [jets[side].dv, jets[side].du];
  const across = cross(other, normalOf(jets[side]));
  return [
    across,
    (value - at[side][axis]) * dot(across, own) +
      dot(across, subtract(jets[side].point, jets[0].point)),
  ];
}

export function partWay(from: Pair<Vec>, to: Pair<Vec>, share: number): Pair<Vec> {
  return [lerp2d(from[0], to[0], share), lerp2d(from[1], to[1], share)];
}
