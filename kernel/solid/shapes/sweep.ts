import { InputError } from '../../errors/input-error.js';
import { directionIn, heightIn, phaseOf, placeIn, type Frame } from '../../geometry/frame.js';
import { polygonOf } from '../../geometry/planar/arrangement.js';
import {
  directionOn,
  endsOf,
  flattened,
  pointOn,
  reversed,
  segmentsOf,
  type Segment,
} from '../../geometry/planar/curve.js';
import { TOUCHING } from '../../geometry/planar/meetings.js';
import type { NamedCurve } from '../../geometry/planar/pieces.js';
import { sidesFor } from '../../geometry/planar/sides.js';
import { range } from '../../geometry/scalar.js';
import {
  add,
  along,
  cross,
  distance,
  dot,
  subtract,
  times,
  unit,
  type Point,
} from '../../geometry/vector.js';
import { distance2d, TURN, type Vec } from '../../geometry/vector2.js';
import { fitFaces } from '../faces/fit-surface.js';
import type { Solid } from '../solid.js';
import { Builder } from './builder.js';
import type { Profile } from './extrude.js';

export interface SweepPath {
  readonly frame: Frame;
  readonly curves: readonly NamedCurve[];
}

/** A place on the path. The step that ends there belongs to the curve `id`. */
interface Station {
  readonly id: string;
  readonly place: Point;
  readonly arriving: Point;
  readonly leaving: Point;
}

/** The profile keeps its attitude to a plane path. Corners are mitred. Faces are named for a curve of each. */
export function swept({ frame, patches }: Profile, path: SweepPath, chordTolerance: number): Solid {
  const chain = chainOf(path, frame);
  const isClosed =
    distance2d(pointOn(chain[0].segment, 0), pointOn(chain[chain.length - 1].segment, 1)) <
    10 * TOUCHING;
  const start = placeIn(path.frame, pointOn(chain[0].segment, 0));
  const forward = directionIn(path.frame, directionOn(chain[0].segment, 0));
  if (Math.abs(dot(forward, frame.normal)) < 0.05)
    throw new InputError(
      "its path starts along the profile's plane. Draw the path so that it leaves that plane.",
    );
  const flat = patches.map((patch) =>
    patch.map((loop) => polygonOf(loop, chordTolerance, phaseOf(frame))),
  );
  const reach = flat
    .flat(2)
    .reduce((maximum, point) => Math.max(maximum, distance(placeIn(frame, point), start)), 0);
  const stations = stationsOf(chain, path.frame, reach, chordTolerance, isClosed);
  const up = path.frame.normal;
  const carried = (point: Vec, { place, arriving, leaving }: Station): Point => {
    const offset = subtract(placeIn(frame, point), start);
    const [aside, above] = [dot(offset, cross(up, forward)), dot(offset, up)];
    const mitre = times(cross(up, add(arriving, leaving)), 1 / (1 + dot(arriving, leaving)));
    return along(along(place, mitre, aside), up, above);
  };
  // A line that is level with the path sweeps one plane, whichever way the path turns.
  const isLevel = (segment: Segment): boolean =>
    segment.kind === 'line' &&
    Math.abs(dot(directionIn(frame, directionOn(segment, 0)), up)) < 1e-9;
  const builder = new Builder();
  patches.forEach((patch, index) => {
    const places = stations.map((station) =>
      flat[index].map((loop) => loop.map((point) => carried(point, station))),
    );
    checkBends(
      places.map((loops) => loops[0]),
      stations,
    );
    const rings = places.map((loops) =>
      loops.map((loop) => loop.map((place) => builder.vertex(...place))),
    );
    if (isClosed) rings[rings.length - 1] = rings[0];
    patch.forEach((loop, at) => {
      const sides = loop.flatMap((side) =>
        flattened(side.segment, chordTolerance, phaseOf(frame))
          .slice(1)
          .map(() => side),
      );
      stations.slice(1).forEach((station, step) => {
        const [near, far] = [rings[step][at], rings[step + 1][at]];
        sides.forEach(({ id, segment }, corner) => {
          builder.startFace({
            name: isLevel(segment) ? `side ${id}` : `side ${id} along ${station.id}`,
            surface: { type: 'freeform' },
          });
          builder.quad(
            near[corner],
            near[(corner + 1) % sides.length],
            far[(corner + 1) % sides.length],
            far[corner],
          );
        });
      });
    });
    for (const [name, ring] of isClosed
      ? []
      : ([
          ['start', rings[0]],
          ['end', rings[rings.length - 1]],
        ] as const)) {
      builder.startFace({ name, surface: { type: 'freeform' } });
      builder.cap(flat[index], ring, name === 'start');
    }
    builder.closeShell();
  });
  return withFittedFaces(builder);
}

/** Finds the planes, cylinders and cones among a skin's faces. */
export function withFittedFaces(builder: Builder): Solid {
  const { skin } = builder;
  const fitted = fitFaces(skin, skin.faceOf);
  builder.resurface((face) => fitted[face]?.face.surface ?? { type: 'freeform' });
  return builder.finish();
}

/** The path's curves end to end, from the end that is nearer to the profile's plane. */
function chainOf({ frame, curves }: SweepPath, profile: Frame): { id: string; segment: Segment }[] {
  const isAt = (a: Vec, b: Vec): boolean => distance2d(a, b) < 10 * TOUCHING;
  const ends = curves.flatMap(({ curve }) => endsOf(curve));
  const loose = ends.filter((end) => ends.filter((other) => isAt(end, other)).length === 1);
  const away = (end: Vec): number => Math.abs(heightIn(profile, placeIn(frame, end)));
  let [at] = (loose.length > 0 ? loose : ends).toSorted((a, b) => away(a) - away(b));
  const left = new Set(curves);
  const chain: { id: string; segment: Segment }[] = [];
  while (left.size > 0) {
    const next = [...left].find(({ curve }) => endsOf(curve).some((end) => isAt(end, at)));
    if (!next || loose.length > 2) break;
    left.delete(next);
    const curve = isAt(endsOf(next.curve)[0], at) ? next.curve : reversed(next.curve);
    chain.push(...segmentsOf(curve).map((segment) => ({ id: next.id, segment })));
    at = endsOf(curve)[1];
  }
  if (left.size > 0 || chain.length === 0)
    throw new InputError(
      'its path is not one unbroken line. Join its curves, and make any others construction lines.',
    );
  return chain;
}

function stationsOf(
  chain: ReturnType<typeof chainOf>,
  frame: Frame,
  reach: number,
  chordTolerance: number,
  isClosed: boolean,
): Station[] {
  const stationOn = (index: number, share: number): Station => {
    const { id, segment } = chain[index];
    const arriving = directionIn(frame, directionOn(segment, share));
    const next = share < 1 ? undefined : chain[isClosed ? (index + 1) % chain.length : index + 1];
    return {
      id,
      place: placeIn(frame, pointOn(segment, share)),
      arriving,
      leaving: next ? directionIn(frame, directionOn(next.segment, 0)) : arriving,
    };
  };
  const rest = chain.flatMap(({ segment }, index) => {
    const steps =
      segment.kind === 'arc'
        ? Math.ceil(
            (sidesFor(segment.radius + reach, chordTolerance) * Math.abs(segment.sweep)) / TURN,
          )
        : 1;
    return range(steps).map((step) => stationOn(index, (step + 1) / steps));
  });
  return [isClosed ? rest[rest.length - 1] : stationOn(0, 0), ...rest];
}

function checkBends(rings: readonly (readonly Point[])[], stations: readonly Station[]): void {
  stations.slice(1).forEach(({ place, id }, step) => {
    const onward = unit(subtract(place, stations[step].place));
    if (
      !rings[step].every(
        (point, at) => dot(subtract(rings[step + 1][at], point), onward) > -TOUCHING,
      )
    )
      throw new InputError(
        `its profile is too wide for the bend at curve ${id} of its path. Widen the bend, or narrow the profile.`,
      );
  });
}
