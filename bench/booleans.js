import loadManifold from 'manifold-3d';
import { combine } from '../dist/kernel/solid/boolean/combine.js';
import { rotated, translated } from '../dist/kernel/solid/shapes/placement.js';
import { box, cylinder, sphere, torus } from '../dist/kernel/solid/shapes/primitives.js';
import { latticeBars } from '../test/support/solid-cases.js';
import { volumeOf } from '../test/support/valid-solid.js';
import { printTable, timed } from './measure.js';

const count = (length, make) => Array.from({ length }, (_, index) => make(index));

function blocksOnPlate() {
  const blocks = count(1000, (index) => {
    const [x, y] = [10 * (index % 40) + 1, 10 * Math.floor(index / 40) + 1];
    return box([
      [x, y, 4],
      [x + 3 + (index % 9), y + 3 + (index % 7), 7 + (index % 11)],
    ]);
  });
  return [
    box([
      [0, 0, 0],
      [410, 260, 5],
    ]),
    ...blocks,
  ];
}

function tori() {
  const ring = torus(32, 7, 0.05);
  return count(8, (index) =>
    translated(rotated(ring, [1, index % 3, 0.3], 25 * index), [9 * index, 4 * (index % 3), 0]),
  );
}

function plateWithHoles() {
  const drill = cylinder(3, 7, 0.01);
  const holes = count(400, (index) =>
    translated(drill, [10 * (index % 20) + 5, 10 * Math.floor(index / 20) + 5, -1]),
  );
  return [
    box([
      [0, 0, 0],
      [200, 200, 5],
    ]),
    ...holes,
  ];
}

/** A sphere with n sides has about n² triangles, and sags r·π²/n² in all. */
function spheres(triangles) {
  const ball = sphere(50, (50 * Math.PI ** 2) / triangles);
  return [ball, translated(ball, [31, 17, 23])];
}

const CASES = {
  'lattice, n = 10': ['union', () => latticeBars(box, 10)],
  '1,000 blocks on a plate': ['union', blocksOnPlate],
  '8 tori': ['union', tori],
  'plate with 400 holes': ['subtract', plateWithHoles],
  'spheres of 20,000': ['union', () => spheres(20_000)],
  'spheres of 200,000': ['union', () => spheres(200_000)],
  'spheres of 1,000,000': ['union', () => spheres(1_000_000)],
};

export async function benchBooleans(only = /./) {
  const peer = await loadManifold();
  peer.setup();
  const toPeer = ({ positions, triangles }) =>
    new peer.Manifold(
      new peer.Mesh({
        numProp: 3,
        vertProperties: Float32Array.from(positions, (value) => value / 1e6),
        triVerts: triangles,
      }),
    );

  const rows = [];
  for (const [name, [operator, make]] of Object.entries(CASES).filter(([name]) =>
    only.test(name),
  )) {
    const solids = make();
    const ours = await timed(() => combine(operator, solids));
    const operands = solids.map(toPeer);
    const theirs = await timed(() => {
      const result =
        operator === 'union' ? peer.Manifold.union(operands) : peer.Manifold.difference(operands);
      // Manifold works only once it is asked for something.
      const volume = result.volume();
      result.delete();
      return volume;
    });
    for (const operand of operands) operand.delete();
    rows.push({
      case: name,
      triangles: ours.result.faceOf.length,
      ms: Math.round(1000 * ours.seconds),
      'manifold-3d ms': Math.round(1000 * theirs.seconds),
      "time / peer's": ours.seconds / theirs.seconds,
      "volume / peer's": volumeOf(ours.result) / theirs.result,
    });
  }
  printTable('Booleans, with unifying and rounding, one thread', rows);
  console.log(
    `Peak memory, with the peer's: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  );
}
