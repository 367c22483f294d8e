import { length2, range } from '../scalar.js';
import { dot2d, polar, TURN, type Vec, cross2d, wrapped } from '../vector2.js';
import {
  type Barycentric,
  type StarTriangle,
  limitShare,
  type Star,
  subdividedStar,
  type Value,
} from './loop.js';
import { Stencil } from './stencil.js';

function startingAt({ hub, ring }: Star, first: number): Star {
  return { hub, ring: [...ring.slice(first), ...ring.slice(0, first)] };
}

/** The quarter of a cell at one of its corners, which comes first in it; or for 3, the middle quarter. */
function quarterOf(cell: StarTriangle, quarter: number): StarTriangle {
  const stars = cell.map(subdividedStar);
  const middles = range(3).map((side): Star => {
    const [a, b, c] = [0, 1, 2].map((step) => stars[(side + step) % 3]);
    return {
      hub: a.ring[0],
      ring: [b.ring[0], c.ring[0], a.hub, a.ring[a.ring.length - 1], b.ring[2], b.hub],
    };
  });
  if (quarter === 3) return [middles[0], middles[1], middles[2]];
  return [
    stars[quarter],
    startingAt(middles[quarter], 1),
    startingAt(middles[(quarter + 2) % 3], 5),
  ];
}

function withinQuarter(at: Barycentric, quarter: number): Barycentric {
  if (quarter === 3) return [1 - 2 * at[2], 1 - 2 * at[0], 1 - 2 * at[1]];
  return [2 * at[quarter] - 1, 2 * at[(quarter + 1) % 3], 2 * at[(quarter + 2) % 3]];
}

/** Where all three corners have six neighbours, the surface is a quartic box spline of twelve points. */
function boxSpline(cell: StarTriangle, at: Barycentric): number[] {
  const sum = cell[0].hub.map(() => 0);
  cell.forEach(({ hub, ring }, corner) => {
    const [u, v, w] = [0, 1, 2].map((step) => at[(corner + step) % 3]);
    const [uu, uv, vv, vw, ww] = [u * u, u * v, v * v, v * w, w * w];
    const own =
      6 * uu * uu +
      24 * uu * (u * (v + w) + vv + ww) +
      60 * uu * vw +
      8 * u * (v * vv + w * ww) +
      36 * u * vw * (v + w) +
      6 * vw * (vv + ww) +
      12 * vv * ww +
      vv * vv +
      ww * ww;
    const acrossSide = uu * uu + vv * vv + 6 * uv * (uu + vv) + 12 * uv * uv + 2 * w * (u + v) ** 3;
    const [nearW, nearV] = [uu * u * (u + 2 * w), uu * u * (u + 2 * v)];
    for (let part = 0; part < sum.length; part++)
      sum[part] +=
        (own * hub[part] +
          acrossSide * ring[5][part] +
          nearV * ring[4][part] +
          nearW * ring[3][part]) /
        12;
  });
  return sum;
}

/** The step of the differences that give derivatives, within a regular cell. */
const STEP = 1e-4;

/**
 * The limit surface near a vertex, in a chart that has the vertex at its origin and its ring round
 * the unit circle. The triangle is quartered until its corners are regular.
 */
export function loopStencil(
  rings: number[][],
  vertex: number,
  [x, y]: Vec,
  into: Stencil,
): Stencil {
  const ring = rings[vertex];
  if (ring.length !== 6 && length2(x, y) ** growthOf(ring.length) < TIP)
    return tipStencil(vertex, ring, [x, y], into);
  const sector = Math.floor((wrapped(Math.atan2(y, x)) * ring.length) / TURN) % ring.length;
  const corners = [vertex, ring[sector], ring[(sector + 1) % ring.length]];
  const controls = [...new Set(corners.flatMap((corner) => rings[corner]))];
  const alone = (control: number): Value => controls.map((other) => Number(other === control));
  const [a, b, c] = corners.map((corner, at) =>
    startingAt(
      { hub: alone(corner), ring: rings[corner].map(alone) },
      rings[corner].indexOf(corners[(at + 1) % 3]),
    ),
  );
  const [first, second] = [sector, sector + 1].map((at) =>
    polar([0, 0], 1, (TURN * at) / ring.length),
  );
  const barycentric = (place: Vec): Barycentric => {
    const [v, w] = [cross2d(place, second), cross2d(first, place)].map(
      (area) => area / cross2d(first, second),
    );
    return [1 - v - w, v, w];
  };

  let cell: StarTriangle = [a, b, c];
  const quarters: number[] = [];
  const local = (place: Vec): Barycentric => quarters.reduce(withinQuarter, barycentric(place));
  while (cell.some((star) => star.ring.length !== 6)) {
    const corner = quarters.length > 40 ? -1 : local([x, y]).findIndex((share) => share > 0.5);
    quarters.push(corner < 0 ? 3 : corner);
    cell = quarterOf(cell, quarters[quarters.length - 1]);
  }

  const step = STEP / 2 ** quarters.length;
  const valueAt = (across: number, up: number): number[] =>
    boxSpline(cell, local([x + across * step, y + up * step]));
  const [here, east, west, north, south] = [
    valueAt(0, 0),
    valueAt(1, 0),
    valueAt(-1, 0),
    valueAt(0, 1),
    valueAt(0, -1),
  ];
  const [northEast, southWest] = [valueAt(1, 1), valueAt(-1, -1)];
  into.resize(controls.length).controls.set(controls);
  here.forEach((value, at) => {
    const [uu, vv, both] = [
      east[at] + west[at],
      north[at] + south[at],
      northEast[at] + southWest[at],
    ].map((sum) => (sum - 2 * value) / step ** 2);
    const slopes = [east[at] - west[at], north[at] - south[at]].map(
      (change) => change / (2 * step),
    );
    into.weights.set([value, ...slopes, uu, (both - uu - vv) / 2, vv], 6 * at);
  });
  return into;
}

/** Within this share of an edge from an irregular vertex, the surface is its tangent plane but for rounding. */
const TIP = 1e-4;

/** Near a vertex, distance on the surface goes as this power of distance in the chart. */
function growthOf(valence: number): number {
  return -Math.log2(3 / 8 + Math.cos(TURN / valence) / 4);
}

/** It is stretched to overlap the chart round it, so that no foot falls between the two. */
function tipStencil(vertex: number, ring: number[], at: Vec, into: Stencil): Stencil {
  const valence = ring.length;
  const [share, stretch] = [limitShare(valence), 1.5 * TIP ** (1 - 1 / growthOf(valence))];
  const { controls, weights } = into.resize(valence + 1);
  controls.set([vertex, ...ring]);
  weights.fill(0)[0] = 1 - share;
  ring.forEach((_, index) => {
    const slopes = polar([0, 0], (2 * stretch) / valence, (TURN * index) / valence);
    weights.set([share / valence + dot2d(slopes, at), ...slopes], 6 * (index + 1));
  });
  return into;
}
