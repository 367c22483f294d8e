// Writes assets/examples/knob.stl: a five-lobed knob with a counterbore, standing on a plate.
import fs from 'node:fs';
import { writeMesh } from '../dist/kernel/index.js';

const SIDES = 120;
const PLATE = { half: 30, top: 4 };
const angles = Array.from({ length: SIDES }, (_, side) => (2 * Math.PI * side) / SIDES);

function ring(z, radiusAt) {
  return angles.map((angle) => [
    radiusAt(angle) * Math.cos(angle),
    radiusAt(angle) * Math.sin(angle),
    z,
  ]);
}

const square = (angle) =>
  PLATE.half / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));

/** A quarter ellipse from the lobed foot to the round top. */
function shoulder(step, steps) {
  const turn = (Math.PI / 2) * (step / steps);
  const foot = (angle) => 21 + 3.2 * Math.cos(5 * angle);
  return ring(7 + 9 * Math.sin(turn), (angle) => 9 + (foot(angle) - 9) * Math.cos(turn));
}

const rings = [
  ring(0, square),
  ring(PLATE.top, square),
  shoulder(0, 1).map(([x, y]) => [x, y, PLATE.top]),
  ...Array.from({ length: 15 }, (_, step) => shoulder(step, 14)),
  ring(16, () => 7),
  ring(15, () => 6),
  ring(9, () => 6),
];

const corner = (index, side) => SIDES * index + (side % SIDES);
const [underside, floor] = [SIDES * rings.length, SIDES * rings.length + 1];
const last = rings.length - 1;
const triangles = angles.flatMap((_, side) => [
  [underside, corner(0, side + 1), corner(0, side)],
  [floor, corner(last, side), corner(last, side + 1)],
  ...rings.slice(1).flatMap((_, index) => [
    [corner(index, side), corner(index, side + 1), corner(index + 1, side + 1)],
    [corner(index, side), corner(index + 1, side + 1), corner(index + 1, side)],
  ]),
]);
const mesh = {
  positions: Float64Array.from([...rings.flat(), [0, 0, 0], [0, 0, 9]].flat()),
  triangles: Uint32Array.from(triangles.flat()),
};
fs.writeFileSync(
  new URL('../assets/examples/knob.stl', import.meta.url),
  writeMesh('knob.stl', mesh),
);
