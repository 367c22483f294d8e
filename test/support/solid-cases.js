// Seeded pairs of solids that are hard for a boolean, and the laws that its results must keep.
// The kernel is passed in, so that a long run can use the built one.
import { faultOf, volumeOf } from './valid-solid.js';

export function caseMakers(
  { box, prism, cylinder, sphere, cone, translated, rotated, combine },
  random,
) {
  const whole = (below) => Math.floor(random() * below);
  const point = (below) => [whole(below), whole(below), whole(below)];
  const anyAxis = () => [random() - 0.5, random() - 0.5, random() - 0.5];
  const quarterTurned = (solid) =>
    rotated(
      solid,
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ][whole(3)],
      90 * whole(4),
    );

  const gridBox = () => {
    const low = point(3);
    return box([low, low.map((value) => value + 1 + whole(3))]);
  };
  const gridPrism = () => {
    const outline = [
      [whole(2) - 2, whole(2) - 2],
      [1 + whole(2), whole(3) - 2],
      [whole(4) - 2, 1 + whole(2)],
    ];
    return translated(quarterTurned(prism(outline, -whole(3), 1 + whole(2))), [1, 1, 1]);
  };
  const gridSolid = () => (random() < 0.5 ? gridBox() : gridPrism());
  const gridHeap = () =>
    combine(random() < 0.6 ? 'union' : 'subtract', [gridSolid(), gridSolid(), gridSolid()]);
  const round = () =>
    [() => cylinder(2, 4, 0.1), () => sphere(2, 0.3), () => cone(2, whole(2), 2, 0.1)][whole(3)]();

  return {
    'on a coarse grid': () => [gridHeap(), gridHeap()],
    'turned by 1e-9 to 1 degree': () => {
      const solid = random() < 0.7 ? gridHeap() : round();
      return [solid, rotated(solid, random() < 0.3 ? [0, 0, 1] : anyAxis(), 10 ** (-9 * random()))];
    },
    'tangent and round': () => [
      round(),
      translated(
        quarterTurned(round()),
        point(3).map((value) => 2 * value * whole(2)),
      ),
    ],
    'tilted together': () => {
      const [axis, angle] = [anyAxis(), 360 * random()];
      return [gridHeap(), gridSolid()].map((solid) => rotated(solid, axis, angle));
    },
  };
}

/** The first law that the three booleans of a pair break, if any. Rounding moves a few nanometres of skin. */
export function brokenLaw(combine, [a, b]) {
  const results = ['union', 'intersect', 'subtract'].map((operator) => combine(operator, [a, b]));
  const fault = [a, b, ...results].map(faultOf).find(Boolean);
  if (fault) return fault;
  const [inA, inB, inEither, inBoth, inAAlone] = [a, b, ...results].map(volumeOf);
  const allowed = 1e-4 * Math.max(1, inEither ** (2 / 3));
  if (Math.abs(inEither + inBoth - inA - inB) > allowed)
    return 'vol(A∪B) + vol(A∩B) is not vol(A) + vol(B)';
  return Math.abs(inAAlone + inBoth - inA) > allowed
    ? 'vol(A−B) + vol(A∩B) is not vol(A)'
    : undefined;
}

/** 3n² bars of 10 × 10 section at a pitch of 20, standing out 10 at each end. */
export function latticeBars(box, n) {
  return Array.from({ length: 3 * n * n }, (_, bar) => {
    const along = Math.floor(bar / (n * n));
    const starts = [0, 10 + 20 * (bar % n), 10 + 20 * (Math.floor(bar / n) % n)];
    const low = [0, 1, 2].map((axis) => starts[(axis + 3 - along) % 3]);
    return box([low, low.map((value, axis) => value + (axis === along ? 20 * n + 10 : 10))]);
  });
}
