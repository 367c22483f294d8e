import { expect, it } from 'vitest';
import { combine } from '../../../kernel/solid/boolean/combine.js';
import { rotated, translated } from '../../../kernel/solid/shapes/placement.js';
import {
  box,
  cone,
  cylinder,
  prism,
  revolved,
  sphere,
  torus,
} from '../../../kernel/solid/shapes/primitives.js';
import { sectionOf, splitByPlane } from '../../../kernel/solid/shapes/split.js';
import { outlineOf } from '../../../kernel/solid/topology/outline.js';
import { expectNear } from '../../support/jobs.js';
import { expectSolid } from '../../support/solids.js';
import { volumeOf } from '../../support/valid-solid.js';

const CHORD = 0.05;
const { PI } = Math;

function distanceTo(surface, place) {
  const offset = place.map((value, axis) => value - surface.point[axis]);
  if (surface.type === 'sphere') return Math.hypot(...offset) - surface.radius;
  const along = offset.reduce((sum, value, axis) => sum + value * surface.axis[axis], 0);
  const out = Math.hypot(...offset.map((value, axis) => value - along * surface.axis[axis]));
  const angle = (surface.halfAngle * PI) / 180;
  return {
    plane: along,
    cylinder: out - surface.radius,
    cone: out * Math.cos(angle) - along * Math.sin(angle),
    torus: Math.hypot(out - surface.radius, along) - surface.tubeRadius,
  }[surface.type];
}

/** The furthest that a corner, or the middle of an edge, lies from its triangle's true surface. */
function straying({ positions, triangles, faceOf, faces }) {
  const place = (corner) => [0, 1, 2].map((axis) => positions[3 * triangles[corner] + axis] / 1e6);
  return [...triangles.keys()].reduce((most, corner) => {
    const [from, to] = [place(corner), place(corner % 3 === 2 ? corner - 2 : corner + 1)];
    const { surface } = faces[faceOf[Math.floor(corner / 3)]];
    const middle = from.map((value, axis) => (value + to[axis]) / 2);
    return Math.max(
      most,
      Math.abs(distanceTo(surface, from)),
      Math.abs(distanceTo(surface, middle)),
    );
  }, 0);
}

it.each([
  [
    'box',
    box([
      [0, 0, 0],
      [1, 2, 3],
    ]),
    6,
    0,
    6,
  ],
  [
    'clockwise prism',
    prism(
      [
        [0, 0],
        [0, 2],
        [1, 2],
        [1, 1],
        [2, 1],
        [2, 0],
      ],
      0,
      2,
    ),
    6,
    0,
    8,
  ],
  ['cylinder', cylinder(5, 4, CHORD), 100 * PI, 40 * PI, 3],
  ['cone', cone(3, 0, 4, CHORD), 12 * PI, 15 * PI, 2],
  ['sphere', sphere(3, CHORD), 36 * PI, 36 * PI, 1],
  ['torus', torus(5, 2, CHORD), 40 * PI * PI, 40 * PI * PI, 1],
  [
    'revolved ring',
    revolved(
      [
        [2, 0],
        [4, 0],
        [2, 3],
      ],
      CHORD,
    ),
    16 * PI,
    34 * PI,
    3,
  ],
])(
  'a %s has its volume, to the chord over its curved area',
  (_, solid, volume, curvedArea, faces) => {
    expectSolid(solid, volume, CHORD * curvedArea);
    expect(solid.faces).toHaveLength(faces);
    expect(straying(solid)).toBeLessThanOrEqual(CHORD);
  },
);

it('keeps every triangle on its true surface through moves and booleans', () => {
  const body = combine('union', [
    sphere(6, CHORD),
    rotated(torus(6, 2, CHORD), [1, 1, 0], 25),
    cone(3, 1, 11, CHORD),
  ]);
  const cut = combine('subtract', [
    body,
    translated(rotated(cylinder(2, 30, CHORD), [0, 1, 0], 80), [-15, 1, -2]),
    box([
      [-9, -9, -9],
      [9, 9, -4],
    ]),
  ]);
  const moved = expectSolid(translated(rotated(cut, [3, 1, 2], 111), [5, 6, 7]));
  expect(new Set(moved.faces.map(({ surface }) => surface.type))).toEqual(
    new Set(['sphere', 'torus', 'cone', 'plane', 'cylinder']),
  );
  expect(straying(moved)).toBeLessThanOrEqual(CHORD);
});

const plate = combine('subtract', [
  box([
    [0, 0, 0],
    [30, 20, 5],
  ]),
  box([
    [2, 2, -1],
    [6, 6, 6],
  ]),
  box([
    [10, 10, 3],
    [20, 15, 6],
  ]),
]);
const areaOf = (loop) =>
  loop.reduce((sum, [x, y], at) => sum + (loop.at(at - 1)[0] * y - loop.at(at - 1)[1] * x) / 2, 0);
const areasOf = ({ outer, holes }) => [outer.map(areaOf), holes.map(areaOf).sort((a, b) => a - b)];

it('gives the outline and holes of a face', () => {
  expect(
    areasOf(
      outlineOf(
        plate,
        plate.faces.findIndex(({ name }) => name === 'top'),
      ),
    ),
  ).toEqual([[600], [-50, -16]]);
});

it.each([
  [2, [[600], [-16]]],
  [4, [[600], [-50, -16]]],
  [5, [[600], [-50, -16]]],
  [99, [[], []]],
])('sections a plate at Z%d', (z, areas) => {
  expect(areasOf(sectionOf(plate, { point: [0, 0, z], normal: [0, 0, 1] }))).toEqual(areas);
});

it('splits a cube through its middle into halves, with a hexagon between them', () => {
  const cube = box([
    [0, 0, 0],
    [2, 2, 2],
  ]);
  const plane = { point: [1, 1, 1], normal: [1, 1, 1] };
  for (const half of splitByPlane(cube, plane)) expectNear(volumeOf(expectSolid(half)), 4, 1e-5);
  expect(sectionOf(cube, plane).outer.map((loop) => loop.length)).toEqual([6]);
});
