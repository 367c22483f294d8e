import type { Fit } from '../assembly/fit.js';
import { MeshIndex } from '../assembly/mesh-index.js';
import { areaOfPolygon, fanOf, normalOfPolygon } from '../assembly/polygons.js';
import { placedBack, placedBy, turnedBack, turnedBy } from '../assembly/poses.js';
import { addTo } from '../geometry/lists.js';
import { merged } from '../geometry/mesh/mesh.js';
import { range } from '../geometry/scalar.js';
import { firstAtLeast } from '../geometry/search.js';
import { add, along, lerp, dot, type Point, unit } from '../geometry/vector.js';
import { TURN } from '../geometry/vector2.js';
import { Links } from './links.js';
import type { HeatNodes } from './nodes.js';

/** The constant is in W/mm²·K⁴. */
const STEFAN_BOLTZMANN = 5.670374419e-14;
const RAYS = 120_000;
const MIN_RAYS = 24;
const MAX_BOUNCES = 40;
/** A ray with less of its energy left gives all of it to the next surface. */
const SPENT = 0.03;
/** A ray starts this many millimetres off its face. From a face that touches another, it starts inside that one and is dropped. */
const LIFT = 5e-4;
/** The steps of a sequence that fills a cube of many dimensions evenly. */
const STEPS = [2, 3, 5, 7, 11, 13, 17, 19].map((prime) => Math.sqrt(prime) % 1);

function shareOf(dimension: number, ray: number): number {
  const value = STEPS[dimension] * ray + 0.5;
  return value - Math.floor(value);
}

/**
 * Radiation between grey, diffuse surfaces, in W/K⁴. The view factors come from rays, so shadows count,
 * and each ray is followed as it is reflected. What escapes goes to the node `outside`.
 */
export function radiationOf(
  fit: Fit,
  nodes: HeatNodes,
  emissivities: readonly number[],
  outside: number,
  progress?: (fraction: number) => void,
): Links {
  const scene = new Scene(fit, nodes);
  const skins = new Map<number, { triangle: Point[]; normal: Point; area: number }[]>();
  fit.parts.forEach(({ pose }, part) => {
    for (const { node, corners, normal } of emissivities[part] > 0 ? nodes.skinOf(part) : [])
      for (const triangle of fanOf(corners.map((corner) => placedBy(pose, corner))))
        addTo(skins, node, {
          triangle,
          normal: turnedBy(pose, normal),
          area: areaOfPolygon(triangle),
        });
  });
  const powers = new Float64Array(outside + 1);
  for (const [node, skin] of skins)
    powers[node] = emissivities[nodes.partOf[node]] * skin.reduce((sum, { area }) => sum + area, 0);
  // Half of the rays go by power, and half part by part, so that a small part has enough.
  const ofParts = new Float64Array(fit.parts.length);
  nodes.partOf.forEach((part, node) => (ofParts[part] += powers[node]));
  const whole = ofParts.reduce((sum, power) => sum + power);
  const densities = powers.map((power, node) => {
    if (power === 0) return 0;
    const share = power / whole + power / ofParts[nodes.partOf[node]] / ofParts.length;
    return Math.max(MIN_RAYS, Math.round((RAYS * share) / 2)) / power;
  });

  const links = new Links();
  let ray = 0;
  for (const [node, skin] of skins) {
    progress?.(node / nodes.count);
    let sum = 0;
    const areas = skin.map(({ area }) => (sum += area));
    const count = Math.round(densities[node] * powers[node]);
    for (const own of range(count)) {
      const shares = [shareOf(0, ray), shareOf(1, ray)];
      const {
        triangle: [a, b, c],
        normal,
      } = skin[firstAtLeast(areas, (sum * (own + 0.5)) / count)];
      let [from, facing, energy] = [
        lerp(a, lerp(b, c, shares[0]), Math.sqrt(shares[1])),
        normal,
        1,
      ];
      for (let bounce = 0; energy > 0; bounce++) {
        const [step, stride] = [2 + 2 * (bounce % 3), ray * (1 + Math.floor(bounce / 3))];
        const hit = scene.follow(from, facing, shareOf(step, stride), shareOf(step + 1, stride));
        if (hit === 'buried') break;
        const target = hit?.node ?? outside;
        const isLast = !hit || energy < SPENT || bounce === MAX_BOUNCES;
        const absorbed = isLast ? energy : energy * emissivities[hit.part];
        // Rays both ways measure the same exchange, and are pooled.
        links.add(
          node,
          target,
          (STEFAN_BOLTZMANN * absorbed) / (densities[node] + densities[target]),
        );
        energy -= absorbed;
        if (hit) [from, facing] = [hit.point, hit.normal];
      }
      ray++;
    }
  }
  return links;
}

class Scene {
  private readonly index: MeshIndex;
  /** The number after each part's last triangle. */
  private readonly ends: number[] = [];
  private readonly normals: (Point | undefined)[];

  constructor(
    private readonly fit: Fit,
    private readonly nodes: HeatNodes,
  ) {
    let count = 0;
    for (const { solid } of fit.placed) this.ends.push((count += solid.faceOf.length));
    this.index = new MeshIndex(merged(fit.placed.map(({ mesh }) => mesh)));
    this.normals = Array.from({ length: count });
  }

  /** A ray by Lambert's law, from two shares. It gives nothing if it escapes. */
  follow(
    point: Point,
    facing: Point,
    turn: number,
    tilt: number,
  ): { part: number; node: number; point: Point; normal: Point } | 'buried' | undefined {
    // A point of a unit sphere that rests on the surface lies that way from where it rests.
    const [up, out] = [1 - 2 * tilt, 2 * Math.sqrt(tilt * (1 - tilt))];
    const way = unit(add(facing, [out * Math.cos(TURN * turn), out * Math.sin(TURN * turn), up]));
    const from = along(point, facing, LIFT);
    const triangle = this.index.cast(from, way);
    if (triangle < 0) return undefined;
    const hit = along(from, way, this.index.reach);
    const normal = (this.normals[triangle] ??= normalOfPolygon(this.index.cornersOf(triangle)));
    if (dot(normal, way) > 0) return 'buried';
    const part = firstAtLeast(this.ends, triangle + 1);
    const { pose } = this.fit.parts[part];
    const cell = this.nodes.cells[part].cellAt(placedBack(pose, hit), turnedBack(pose, normal));
    return { part, node: this.nodes.numbers[part][cell], point: hit, normal };
  }
}
