import { InputError } from '../../errors/input-error.js';
import type { Box } from '../../geometry/box.js';
import { sidesFor } from '../../geometry/planar/sides.js';
import { DEGREE, length2 } from '../../geometry/scalar.js';
import type { Point } from '../../geometry/vector.js';
import type { Face, Solid } from '../solid.js';
import type { Surface } from '../surface.js';
import { Builder } from './builder.js';

type Pair = readonly [number, number];

const UP: Point = [0, 0, 1];
const MAX_TRIANGLES = 4_000_000;

/** A simple outline in x and y, stood up from one height to another. Sides count from its first point. */
export function prism(outline: readonly Pair[], bottom: number, top: number): Solid {
  const builder = new Builder();
  const [lower, upper] = [bottom, top].map((z) => outline.map(([x, y]) => builder.vertex(x, y, z)));
  builder.startFace({
    name: 'bottom',
    surface: { type: 'plane', point: [0, 0, bottom], axis: UP },
  });
  builder.polygon(lower.toReversed());
  builder.startFace({ name: 'top', surface: { type: 'plane', point: [0, 0, top], axis: UP } });
  builder.polygon(upper);
  outline.forEach(([x, y], side) => {
    const next = (side + 1) % outline.length;
    const [dx, dy] = [outline[next][0] - x, outline[next][1] - y];
    const axis: Point = [dy / length2(dx, dy), -dx / length2(dx, dy), 0];
    builder.startFace({
      name: `side ${side + 1}`,
      surface: { type: 'plane', point: [x, y, bottom], axis },
    });
    builder.quad(lower[side], lower[next], upper[next], upper[side]);
  });
  return builder.eitherWayRound();
}

export function box([[x0, y0, z0], [x1, y1, z1]]: Box): Solid {
  return prism(
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    z0,
    z1,
  );
}

/** A closed outline of [radius, z] points, turned about Z. `faceAt` names the side from each point. */
function turned(
  outline: readonly Pair[],
  chordTolerance: number,
  faceAt: (side: number) => Face,
): Solid {
  const builder = new Builder();
  const sides = sidesFor(
    Math.max(chordTolerance, ...outline.map(([radius]) => radius)),
    chordTolerance,
  );
  if (2 * sides * outline.length > MAX_TRIANGLES) {
    throw new InputError(
      `it needs over ${MAX_TRIANGLES.toLocaleString('en')} triangles at this tolerance. Give a coarser one.`,
    );
  }
  const rings = outline.map(([radius, z]) =>
    Array.from({ length: sides }, (_, side) => {
      const angle = (2 * Math.PI * side) / sides;
      return builder.vertex(radius * Math.cos(angle), radius * Math.sin(angle), z);
    }),
  );
  rings.forEach((ring, index) => {
    const next = rings[(index + 1) % rings.length];
    builder.startFace(faceAt(index));
    for (let side = 0; side < sides; side++)
      builder.quad(ring[side], ring[(side + 1) % sides], next[(side + 1) % sides], next[side]);
  });
  return builder.eitherWayRound();
}

export function revolved(
  outline: readonly Pair[],
  chordTolerance: number,
  names: readonly string[] = [],
): Solid {
  if (outline.some(([radius]) => radius < 0))
    throw new InputError('an outline to revolve crosses its axis. Keep it to one side.');
  return turned(outline, chordTolerance, (side) => ({
    name: names[side] ?? `side ${side + 1}`,
    surface: sweptBy(outline[side], outline[(side + 1) % outline.length]),
  }));
}

export function sweptBy([r0, z0]: Pair, [r1, z1]: Pair): Surface {
  if (z0 === z1) return { type: 'plane', point: [0, 0, z0], axis: UP };
  if (r0 === r1) return { type: 'cylinder', point: [0, 0, z0], axis: UP, radius: r0 };
  const spread = (r1 - r0) / (z1 - z0);
  return {
    type: 'cone',
    point: [0, 0, z0 - r0 / spread],
    axis: [0, 0, Math.sign(spread)],
    halfAngle: Math.atan(Math.abs(spread)) / DEGREE,
  };
}

/** The cone stands on Z0, about the Z axis. */
export function cone(
  bottomRadius: number,
  topRadius: number,
  height: number,
  chordTolerance: number,
): Solid {
  return revolved(
    [
      [0, 0],
      [bottomRadius, 0],
      [topRadius, height],
      [0, height],
    ],
    chordTolerance,
    ['bottom', 'side', 'top'],
  );
}

export function cylinder(radius: number, height: number, chordTolerance: number): Solid {
  return cone(radius, radius, height, chordTolerance);
}

// A doubly curved face deviates both ways at once, so each way gets half of the tolerance.

export function sphere(radius: number, chordTolerance: number): Solid {
  const steps = sidesFor(radius, chordTolerance / 2) / 2;
  const outline = Array.from({ length: steps + 1 }, (_, step): Pair => {
    const angle = (Math.PI * step) / steps;
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
  const face: Face = { name: 'surface', surface: { type: 'sphere', point: [0, 0, 0], radius } };
  return turned(outline, chordTolerance / 2, () => face);
}

export function torus(radius: number, tubeRadius: number, chordTolerance: number): Solid {
  if (tubeRadius > radius)
    throw new InputError("a torus's tube is wider than its ring. Make it thinner.");
  const steps = sidesFor(tubeRadius, chordTolerance / 2);
  const outline = Array.from({ length: steps }, (_, step): Pair => {
    const angle = (2 * Math.PI * step) / steps;
    return [radius + tubeRadius * Math.cos(angle), tubeRadius * Math.sin(angle)];
  });
  const face: Face = {
    name: 'surface',
    surface: { type: 'torus', point: [0, 0, 0], axis: UP, radius, tubeRadius },
  };
  return turned(outline, chordTolerance / 2, () => face);
}
