// Each published figure beside ours, and the times of the heavier freeform work.
import { boundsOf } from '../dist/kernel/geometry/box.js';
import { fitCurve, fitPositions } from '../dist/kernel/geometry/fitting/curve-fit.js';
import { faired, USUAL_FAIRING } from '../dist/kernel/geometry/fitting/fairing.js';
import { fitGrid } from '../dist/kernel/geometry/fitting/grid-fit.js';
import { fitHeights } from '../dist/kernel/geometry/fitting/heights.js';
import { STRIP_METHODS } from '../dist/kernel/geometry/fitting/strips.js';
import { frameThrough } from '../dist/kernel/geometry/frame.js';
import { Crossing } from '../dist/kernel/geometry/intersection/crossing.js';
import { intersectSurfaces } from '../dist/kernel/geometry/intersection/intersect.js';
import { SurfaceCell } from '../dist/kernel/geometry/intersection/quadtree.js';
import { cubicArc } from '../dist/kernel/geometry/nurbs/arcs.js';
import { curvePoint } from '../dist/kernel/geometry/nurbs/curve.js';
import { evenly } from '../dist/kernel/geometry/nurbs/knots.js';
import { distance } from '../dist/kernel/geometry/vector.js';
import { combine } from '../dist/kernel/solid/boolean/combine.js';
import { wholePatch } from '../dist/kernel/solid/surfacing/patch.js';
import { closedIn } from '../dist/kernel/solid/surfacing/solids.js';
import {
  bowditch,
  dented,
  dome,
  meanMiss,
  netOver,
  PUBLISHED_CURVES,
  randomFrom,
  rowsOf,
  samplesOf,
  scattered,
  TEST_SURFACES,
  waves,
} from '../test/support/freeform.js';
import { printTable, timed } from './measure.js';

function arcs() {
  const strayOf = (degrees) => {
    const arc = cubicArc([0, 0, 0], [1, 0, 0], [0, 1, 0], (degrees * Math.PI) / 180);
    return (
      100 * Math.max(...evenly([0, 1], 2000).map((at) => Math.hypot(...curvePoint(arc, at)) - 1))
    );
  };
  printTable('The cubic arc: greatest error, % of the radius', [
    { degrees: 90, published: 0.027, ours: strayOf(90) },
    { degrees: 40, published: 0.95e-4, ours: strayOf(40) },
  ]);
}

function normals() {
  const rows = Object.entries(PUBLISHED_CURVES).map(([curve, { data, isClosed, angle, alone }]) => {
    const fit = fitCurve(data, isClosed);
    return {
      curve,
      points: fit.feet.length,
      'published °': angle,
      'ours °': fit.maxAngle,
      'points alone, published °': alone,
      'points alone, ours °': fitPositions(data, isClosed).maxAngle,
      'distance, % of diagonal': (100 * fit.maxDistance) / distance(...boundsOf(data.positions)),
    };
  });
  printTable('Through points and normals: worst angle', rows);
}

function heights() {
  const rows = Object.entries(TEST_SURFACES).flatMap(([surface, height]) =>
    [300, 600].map((points) => ({
      surface,
      points,
      ...Object.fromEntries(
        STRIP_METHODS.map((method) => [
          method,
          meanMiss(height, points, (data) => fitHeights(data, { method, plain: true }).surface),
        ]),
      ),
      corrected: meanMiss(height, points, (data) => fitHeights(data).surface),
    })),
  );
  printTable("Table 4.1's surfaces: mean error at 13 × 13 nodes, over five sets of points", rows);
}

/** As in the paper, each surface is in 16 parts, and a start is sought in each pair of them. */
async function quadtree(surfaces) {
  const crossing = new Crossing(surfaces);
  const [first, second] = surfaces.map((surface) => new SurfaceCell(surface));
  const sixteenths = ({ quarters }) => quarters.flatMap((part) => part.quarters);
  const pairsOf = (ours, theirs) => ours.flatMap((a) => theirs.map((b) => [a, b]));
  const narrowed = (pairs) =>
    pairs.flatMap(([a, b]) => pairsOf(a.quarters, b.quarters)).filter(([a, b]) => a.mayMeet(b));
  const seek = (pairs) => pairs.map(([a, b]) => crossing.settle([a.middle, b.middle]));
  const all = await timed(() => seek(pairsOf(sixteenths(first), sixteenths(second))), 30);
  const few = await timed(() => seek(narrowed(narrowed([[first, second]]))), 30);
  printTable('The quadtree', [
    { source: 'published', 'pairs kept': 24, of: 256, 'times faster': 7.7 },
    {
      source: 'ours',
      'pairs kept': few.result.length,
      of: all.result.length,
      'times faster': all.seconds / few.seconds,
    },
  ]);
}

async function speeds(surfaces) {
  const [curve, rows] = [samplesOf(bowditch, 10_000, 2 * Math.PI, true), rowsOf(waves, 100, 60)];
  const [probed, dent] = [scattered(TEST_SURFACES.F3, 600, randomFrom(1)), dented(netOver(dome))];
  const meshed = (surface, at) =>
    closedIn([wholePatch('top', surface)], frameThrough([0, 0, -20 - at], [0, 0, 1]), 0.01);
  const works = [
    [
      'Curve, 10,000 points with normals',
      () => fitCurve(curve, true),
      'points alone',
      () => fitCurve({ positions: curve.positions }, true),
    ],
    [
      'Surface, 10,000 points with normals',
      () => fitGrid(rows),
      'points alone',
      () => fitGrid({ positions: rows.positions }),
    ],
    [
      '600 heights to 13 × 13',
      () => fitHeights(probed),
      'strips alone',
      () => fitHeights(probed, { plain: true }),
    ],
    [
      'Fairing a 20 × 20 net',
      () => faired(dent, USUAL_FAIRING),
      'meshing it',
      () => meshed(dent, 0),
    ],
    [
      'Intersecting two 20 × 20 nets',
      () => intersectSurfaces(...surfaces),
      'mesh kernel, at 0.01 mm',
      () => combine('intersect', surfaces.map(meshed)),
    ],
  ];
  const table = [];
  for (const [work, ours, beside, other] of works) {
    const { seconds } = await timed(ours);
    table.push({ work, seconds, beside, 'times as long': seconds / (await timed(other)).seconds });
  }
  printTable('Speed', table);
}

export async function benchFreeform() {
  arcs();
  normals();
  heights();
  await quadtree([netOver(dome, 7), netOver((x, y) => 76 + x + y / 4, 7)]);
  await speeds([netOver(waves), netOver((x, y) => 3 * Math.cos((x + y) / 9) + x / 10)]);
}
