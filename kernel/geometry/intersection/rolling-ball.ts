import { InputError } from '../../errors/input-error.js';
import { approximated, graded, jointsAcross, middlesWhere } from '../nurbs/approximate.js';
import { arcControls } from '../nurbs/arcs.js';
import { offsetTangents } from '../nurbs/curvature.js';
import { curveJet } from '../nurbs/curve.js';
import { solvedFor } from '../nurbs/interpolate.js';
import {
  breaksOf,
  clampedBasis,
  countOf,
  domainOf,
  evenly,
  peaksOf,
  spanAt,
} from '../nurbs/knots.js';
import {
  normalOf,
  type NurbsSurface,
  parametersAt,
  regularJet,
  surfaceJet,
  type SurfaceJet,
} from '../nurbs/surface.js';
import { placeText } from '../point-set.js';
import { clamp, DEGREE, length3 } from '../scalar.js';
import { firstAtLeast } from '../search.js';
import { along, cross, distance, dot, type Point, subtract } from '../vector.js';
import { lerp2d, type Vec } from '../vector2.js';
import { Crossing, type Pair, type Station } from './crossing.js';
import { type Branch, intersectSurfaces } from './intersect.js';

// A ball that touches two surfaces has its centre where their offsets cross. Its arcs between the
// two points of contact are the fillet.

export interface Ball {
  /** The radius changes evenly between these at the fillet's two ends. A closed one has the second halfway round. */
  readonly radii: Pair<number>;
  /** For each surface, 1 if the ball rolls on its front, and −1 on its back. */
  readonly sides: Pair<number>;
}

/** Sections are added until those between them are met this well, in millimetres and in degrees. */
const FILLET_TOLERANCE = 2e-5;
const FILLET_ANGLE = 0.01;
const MAX_SECTIONS = 1500;

/** One for each way that the ball can go. `u` runs along it, and `v` from the first surface to the second. */
export function rollingBall(surfaces: Pair<NurbsSurface>, ball: Ball): NurbsSurface[] {
  const mean = (ball.radii[0] + ball.radii[1]) / 2;
  const [first, second] = surfaces.map((surface, side) =>
    approximated(
      (at) => offsetTangents(regularJet(surface, at), ball.sides[side] * mean).point,
      jointsAcross(surface),
      mean / 500,
    ),
  );
  const crossing = new Crossing(surfaces);
  return intersectSurfaces(first, second, mean / 5000).map((spine) =>
    filletAlong(spine, crossing, ball),
  );
}

function filletAlong(spine: Branch, crossing: Crossing, ball: Ball): NurbsSurface {
  const stationAt = tracker(spine, crossing, ball);
  const sections = new Map<number, Section>();
  function sectionAt(share: number): Section {
    if (!sections.has(share)) sections.set(share, sectionOf(stationAt(share), crossing));
    return sections.get(share) as Section;
  }
  for (let basis = clampedBasis(3, evenly([0, 1], 4)); countOf(basis) < MAX_SECTIONS;) {
    const peaks = peaksOf(basis);
    const fillet: NurbsSurface = {
      bases: [basis, clampedBasis(2, [0, 1])],
      controls: solvedFor(
        basis,
        peaks,
        Float64Array.from(peaks.flatMap((peak) => [...sectionAt(peak).controls])),
      ),
    };
    const strays = (share: number, leniency: number): boolean =>
      sectionAt(share).contacts.some((contact, side) => {
        const jet = surfaceJet(fillet, [share, side]);
        const sine = length3(...cross(normalOf(jet), normalOf(contact)));
        return (
          distance(jet.point, contact.point) > leniency ** 2 * FILLET_TOLERANCE ||
          sine > leniency * FILLET_ANGLE * DEGREE
        );
      });
    // At a slight crease no number of sections would do, and the shortest pieces are held to less.
    const widthAt = (share: number): number =>
      basis.knots[spanAt(basis, share) + 1] - basis.knots[spanAt(basis, share)];
    const more = middlesWhere(breaksOf(basis), (share) =>
      strays(share, widthAt(share) < 1 / 500 ? 8 : 1),
    );
    if (more.length === 0) return fillet;
    basis = clampedBasis(3, graded([...breaksOf(basis), ...more]));
  }
  throw stuck(spine.stations[0].point);
}

/** The ball at a share of the way along. The spine is only near its path, which is found on the true offsets. */
function tracker(
  { curve, stations, isClosed }: Branch,
  crossing: Crossing,
  { radii, sides }: Ball,
): (share: number) => Station {
  const breaks = breaksOf(curve);
  function offsetsAt(share: number): Pair<number> {
    const radius =
      radii[0] + (radii[1] - radii[0]) * (isClosed ? Math.sin(Math.PI * share) ** 2 : share);
    return [sides[0] * radius, sides[1] * radius];
  }
  const borders = [0, 1].map((end) =>
    isClosed ? undefined : endOf(stations[end * (stations.length - 1)], crossing, offsetsAt(end)),
  );
  // Each section lies in a plane across the spine, which is drawn out or cut back to the true ends.
  const [low, high] = domainOf(curve).map((parameter, end) => {
    for (let step = 0; step < 12 && borders[end]; step++) {
      const { point, velocity } = spineAt(parameter);
      parameter += dot(subtract(borders[end].point, point), velocity);
    }
    return parameter;
  });
  function spineAt(parameter: number): { point: Point; velocity: Point } {
    const within = clamp(parameter, ...domainOf(curve));
    const { point, velocity } = curveJet(curve, within);
    return { point: along(point, velocity, parameter - within), velocity };
  }
  return (share) => {
    const border = share % 1 === 0 && borders[share];
    if (border) return border;
    const parameter = low + (isClosed ? share % 1 : share) * (high - low);
    const { point, velocity } = spineAt(parameter);
    const near = stations[Math.min(firstAtLeast(breaks, parameter), stations.length - 1)];
    const station = crossing.settle(
      near.at,
      { through: point, normal: velocity },
      offsetsAt(share),
    );
    if (!station) throw stuck(point);
    return station;
  };
}

/** Where the ball rolls off one of the surfaces. */
function endOf(near: Station, crossing: Crossing, offsets: Pair<number>): Station | undefined {
  const nudged = (side: number): Vec =>
    lerp2d(parametersAt(crossing.surfaces[side], [0.5, 0.5]), near.at[side], 1 + 1e-4);
  const [border] = crossing.bordersPassed([nudged(0), nudged(1)]);
  return border && crossing.within(crossing.settle(near.at, border, offsets), offsets);
}

interface Section {
  readonly contacts: readonly SurfaceJet[];
  /** The three of an exact arc. */
  readonly controls: Float64Array;
}

function sectionOf({ at, jets, point: centre }: Station, crossing: Crossing): Section {
  const contacts = at.map((parameters, side) => crossing.jetAt(side, parameters));
  // A ball too large for a hollow has its offset turned inside out there.
  if (contacts.some((contact, side) => dot(normalOf(contact), normalOf(jets[side])) < 0))
    throw stuck(centre);
  const [from, to] = contacts.map(({ point }) => point);
  const opening = distance(from, to) / (2 * distance(centre, from));
  if (!(opening > 1e-4 && opening < 0.999)) throw stuck(centre);
  return { contacts, controls: arcControls(centre, from, to) };
}

function stuck(place: Point): InputError {
  return new InputError(
    `the ball cannot roll on past ${placeText(place)}: the surfaces bend too tightly, crease or run together there. Give a smaller radius.`,
  );
}
