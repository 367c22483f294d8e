// Clouds and noisy meshes of shapes that are known, for tests and for the benchmark.
import { range } from '../../dist/kernel/geometry/scalar.js';
import { cross, unit } from '../../dist/kernel/geometry/vector.js';
import { randomFrom } from './freeform.js';

const { PI, cos, sin, sqrt, log, hypot } = Math;

export const gaussianFrom = (random) => () => sqrt(-2 * log(random())) * cos(2 * PI * random());

/** `place` makes a point of a random source, or nothing to be tried again. */
export function cloudOf(count, place, seed = 1) {
  const [random, positions] = [randomFrom(seed), new Float64Array(3 * count)];
  for (let at = 0; at < count;) {
    const point = place(random);
    if (point) positions.set(point, 3 * at++);
  }
  return positions;
}

export const onSphere = (radius) => (random) => {
  const [z, turn] = [2 * random() - 1, 2 * PI * random()];
  return [sqrt(1 - z * z) * cos(turn), sqrt(1 - z * z) * sin(turn), z].map((part) => radius * part);
};

export const onTorus = (radius, tube) => (random) => {
  const [round, over] = [2 * PI * random(), 2 * PI * random()];
  return [
    (radius + tube * cos(over)) * cos(round),
    (radius + tube * cos(over)) * sin(round),
    tube * sin(over),
  ];
};

/** Evenly over a box from the origin. */
export const onBox = (size) => (random) => {
  const axis = Math.floor(3 * random());
  if (random() * size[axis] > Math.min(...size)) return undefined;
  return size.map((side, at) => side * (at === axis ? Math.round(random()) : random()));
};

/** Evenly over any mesh, with noise. */
export function onMesh({ positions, triangles }, noise = 0) {
  const cornersOf = (triangle) =>
    range(3).map((corner) =>
      range(3).map((axis) => positions[3 * triangles[3 * triangle + corner] + axis]),
    );
  const all = range(triangles.length / 3).map(cornersOf);
  const areas = all.map(([a, b, c]) =>
    cross(...[b, c].map((far) => far.map((value, axis) => value - a[axis]))),
  );
  let total = 0;
  const sums = areas.map((area) => (total += hypot(...area)));
  return (random) => {
    const wanted = total * random();
    const triangle = sums.findIndex((sum) => sum >= wanted);
    const [[a, b, c], root, share, off] = [
      all[triangle],
      sqrt(random()),
      random(),
      noise * gaussianFrom(random)(),
    ];
    return unit(areas[triangle]).map(
      (part, axis) =>
        (1 - root) * a[axis] + root * ((1 - share) * b[axis] + share * c[axis]) + off * part,
    );
  };
}

const arc = ([x, y], radius, from, to) => ({
  length: radius * Math.abs(to - from),
  at: (share) => [
    x + radius * cos(from + share * (to - from)),
    y + radius * sin(from + share * (to - from)),
  ],
});
const line = (from, to) => ({
  length: hypot(to[0] - from[0], to[1] - from[1]),
  at: (share) => from.map((value, axis) => value + share * (to[axis] - value)),
});

/** A turned part about Z, from its foot to its crown: each stretch of its outline, and the true surface. */
const TURNED_FACES = [
  [line([0, 40], [20, 40]), { type: 'plane', z: 40 }],
  [line([20, 40], [20, 0]), { type: 'cylinder', radius: 20 }],
  [line([20, 0], [80, 0]), { type: 'plane', z: 0 }],
  [line([80, 0], [80, 25]), { type: 'cylinder', radius: 80 }],
  [line([80, 25], [55, 25]), { type: 'plane', z: 25 }],
  [arc([55, 40], 15, -PI / 2, -PI), { type: 'torus', radius: 55, tubeRadius: 15, z: 40 }],
  [line([40, 40], [40, 80]), { type: 'cylinder', radius: 40 }],
  [line([40, 80], [25, 110]), { type: 'cone', halfAngle: (180 * Math.atan(0.5)) / PI, z: 160 }],
  [line([25, 110], [25, 130]), { type: 'cylinder', radius: 25 }],
  [arc([0, 130], 25, 0, PI / 2), { type: 'sphere', radius: 25, z: 130 }],
];

/** Its mesh, with edges of about one length and vertices moved along their normals. `faceOf` is the truth. */
export function turnedScan(edge, noise, seed = 1) {
  const gaussian = gaussianFrom(randomFrom(seed));
  const [positions, triangles, faceOf] = [[], [], []];
  let last;
  TURNED_FACES.forEach(([{ length, at }], face) => {
    const steps = Math.ceil(length / (0.87 * edge));
    for (let step = face === 0 ? 0 : 1; step <= steps; step++) {
      const [[out, up], [nextOut, nextUp]] = [at(step / steps), at(step / steps + 1e-6)];
      const normal = unit([nextUp - up, out - nextOut, 0]);
      const ring = {
        first: positions.length / 3,
        count: Math.max(1, Math.round((2 * PI * out) / edge)),
      };
      for (let side = 0; side < ring.count; side++) {
        const [off, turn] = [noise * gaussian(), (2 * PI * side) / ring.count];
        positions.push(
          (out + off * normal[0]) * cos(turn),
          (out + off * normal[0]) * sin(turn),
          up + off * normal[1],
        );
      }
      for (let [a, b] = [0, 0]; last && (a < last.count || b < ring.count);) {
        const [low, high] = [last.first + (a % last.count), ring.first + (b % ring.count)];
        const takesLow = (a + 0.5) / last.count < (b + 0.5) / ring.count;
        const next = takesLow ? last.first + (++a % last.count) : ring.first + (++b % ring.count);
        if (next === low || next === high) continue;
        triangles.push(low, next, high);
        faceOf.push(face);
      }
      last = ring;
    }
  });
  return {
    positions: Float64Array.from(positions),
    triangles: Uint32Array.from(triangles),
    faceOf,
  };
}

/** The largest errors of a segmentation of the turned part, under the names of the patent's table. */
export function errorsOfTurned({ regions, regionOf }, faceOf) {
  const errors = {};
  const note = (name, error) => (errors[name] = Math.max(errors[name] ?? 0, Math.abs(error)));
  TURNED_FACES.forEach(([, truth], face) => {
    const { surface } = regions[regionOf[(faceOf.indexOf(face) + faceOf.lastIndexOf(face)) >> 1]];
    note('faces of the wrong type', Number(surface.type !== truth.type));
    if (surface.axis)
      note(
        `${truth.type} direction, °`,
        (180 / PI) * Math.asin(hypot(surface.axis[0], surface.axis[1])),
      );
    if (truth.radius) note(`${truth.type} radius, mm`, surface.radius - truth.radius);
    if (truth.tubeRadius) note('torus tube radius, mm', surface.tubeRadius - truth.tubeRadius);
    if (truth.halfAngle) note('cone angle, °', surface.halfAngle - truth.halfAngle);
    if (truth.z !== undefined && truth.type !== 'plane')
      note(
        `${truth.type} centre, mm`,
        hypot(surface.point[0], surface.point[1], surface.point[2] - truth.z),
      );
  });
  return errors;
}

/** Table 2 of JP 4568843. */
export const PUBLISHED_ERRORS = {
  'faces of the wrong type': 0,
  'plane direction, °': 0.0916,
  'cylinder direction, °': 0.3776,
  'cylinder radius, mm': 0.0196,
  'sphere radius, mm': 0.0058,
  'sphere centre, mm': 0.0036,
  'cone direction, °': 0.1002,
  'cone angle, °': 0.2678,
  'cone centre, mm': 0.3933,
  'torus direction, °': 0.0339,
  'torus radius, mm': 0.1486,
  'torus tube radius, mm': 0.1613,
  'torus centre, mm': 0.2937,
};
