import { frameThrough, heightIn, seenIn } from '../../geometry/frame.js';
import { previousCorner } from '../../geometry/mesh/edges.js';
import { polygonArea } from '../../geometry/mesh/polygon.js';
import { chordLengths } from '../../geometry/nurbs/interpolate.js';
import { length3 } from '../../geometry/scalar.js';
import { meanOf } from '../../geometry/scatter.js';
import { minBy } from '../../geometry/search.js';
import { along, cross, dot, type Point, subtract, unit } from '../../geometry/vector.js';
import { encloses } from '../../geometry/vector2.js';
import { cosineAt, GrowingMesh, liesWithin } from './growing-mesh.js';

// What the front leaves open: loops that are filled, with any islands in them, and borders that stay.

/** A loop that closes in more than this share of its shell's area is a border. */
const LARGEST_HOLE = 0.03;
/** A loop of so few edges is a gap in the weaving, and no hole in the part. */
const GAP_EDGES = 12;

/** Vertices in the order in which a lid would run. */
type Rim = number[];

export function openRims(mesh: GrowingMesh): Rim[] {
  const { corners } = mesh;
  const open = new Set<number>();
  for (let corner = 0; corner < corners.length; corner++) if (mesh.isOpen(corner)) open.add(corner);
  const rims: Rim[] = [];
  for (const first of open) {
    const rim = [];
    for (let corner = first; open.delete(corner); corner = mesh.onwardFrom(corner))
      rim.push(corners[corner]);
    rims.push(rim.reverse());
  }
  return rims;
}

/** Fills every loop but the borders, and gives how many of them were true holes. */
export function fillHoles(mesh: GrowingMesh, keepsHoles: boolean): number {
  let filled = 0;
  // A loop that cannot be filled is widened, and tried again.
  for (let round = 0, isDone = false; round < 6 && !isDone; round++) {
    const shells = mesh.shells();
    const areas = shells.map((shell) =>
      shell.reduce((sum, triangle) => sum + length3(...mesh.areaOf(triangle)) / 2, 0),
    );
    const shellOf = new Int32Array(mesh.positions.length / 3);
    shells.forEach((shell, number) =>
      shell.forEach((triangle) =>
        mesh.verticesOf(triangle).forEach((vertex) => (shellOf[vertex] = number)),
      ),
    );
    const isHole = (rim: Rim): boolean => {
      const share = lidAreaOf(mesh, rim) / areas[shellOf[rim[0]]];
      return rim.length <= GAP_EDGES ? share < 0.3 : !keepsHoles && share < LARGEST_HOLE;
    };
    const rims = openRims(mesh);
    const [holes, borders] = [rims.filter(isHole), new Set(rims.filter((rim) => !isHole(rim)))];
    isDone = true;
    for (let rim of holes) {
      for (const border of rim.length > GAP_EDGES ? borders : []) {
        if (shellOf[border[0]] === shellOf[rim[0]] || !isIslandIn(mesh, border, rim)) continue;
        const isUpsideDown =
          dot(polygonArea(mesh.positions, border), polygonArea(mesh.positions, rim)) > 0;
        // Its own holes would have to turn with it, so they wait for the next round.
        if (isUpsideDown) mesh.flip(shells[shellOf[border[0]]]);
        rim = bridged(mesh, rim, isUpsideDown ? border.toReversed() : border);
        borders.delete(border);
        isDone = false;
      }
      // Widening another loop may have changed this one.
      if (
        rim.some(
          (vertex, at) =>
            mesh.half(rim[(at + 1) % rim.length], vertex) < 0 ||
            mesh.half(vertex, rim[(at + 1) % rim.length]) >= 0,
        )
      ) {
        isDone = false;
        continue;
      }
      const left = fill(mesh, rim);
      filled += Number(rim.length > GAP_EDGES && left.length === 0);
      for (const vertex of left)
        for (const corner of mesh.cornersAt(vertex)) mesh.remove(Math.floor(corner / 3));
      isDone &&= left.length === 0;
    }
  }
  return filled;
}

/** A twisted loop closes in more than it shows from any side, and its length tells. */
function lidAreaOf(mesh: GrowingMesh, rim: Rim): number {
  const length = chordLengths([...rim, rim[0]].map((vertex) => mesh.place(vertex)))[rim.length];
  return Math.max(length3(...polygonArea(mesh.positions, rim)), length ** 2 / 100);
}

function isIslandIn(mesh: GrowingMesh, island: Rim, rim: Rim): boolean {
  const [points, area] = [
    rim.map((vertex) => mesh.place(vertex)),
    polygonArea(mesh.positions, rim),
  ];
  const plane = frameThrough(meanOf(points), area);
  const outline = points.map((point) => seenIn(plane, point));
  return island.every(
    (vertex) =>
      Math.abs(heightIn(plane, mesh.place(vertex))) < Math.sqrt(length3(...area)) / 3 &&
      encloses(outline, seenIn(plane, mesh.place(vertex))),
  );
}

/** One triangle, from an island's edge to the point of the rim with the greatest angle, makes the two loops one. */
function bridged(mesh: GrowingMesh, rim: Rim, island: Rim): Rim {
  const normal = polygonArea(mesh.positions, rim);
  const pairs = island.flatMap((_, edge) => rim.map((__, apex) => [edge, apex]));
  const [edge, apex] = minBy(pairs, ([at, other]) => {
    const [a, b, c] = [island[at], island[(at + 1) % island.length], rim[other]].map((vertex) =>
      mesh.place(vertex),
    );
    return dot(cross(subtract(b, a), subtract(c, a)), normal) > 0 ? cosineAt(c, a, b) : Infinity;
  }) ?? [0, 0];
  mesh.add(island[edge], island[(edge + 1) % island.length], rim[apex]);
  return [
    ...rim.slice(0, apex + 1),
    ...island.slice(edge + 1),
    ...island.slice(0, edge + 1),
    ...rim.slice(apex),
  ];
}

/** Closes the sharpest notch again and again, and then gives each new edge its greatest angles. It returns what it could not close. */
function fill(mesh: GrowingMesh, given: Rim): Rim {
  const rim = [...given];
  const firstNew = mesh.corners.length / 3;
  const area = unit(polygonArea(mesh.positions, rim));
  const normals = new Map(
    rim.map((vertex) => [
      vertex,
      unit(along(mesh.normalAt(vertex), area, rim.length > GAP_EDGES ? 2 : 0.5)),
    ]),
  );
  const earAt = (at: number): number[] =>
    [-1, 0, 1].map((step) => rim[(at + step + rim.length) % rim.length]);
  function notchAt(at: number): number {
    const [before, tip, after] = earAt(at);
    if (before === after || mesh.areJoined(before, after)) return Infinity;
    const [normal, corners] = [
      normals.get(tip) as Point,
      [before, tip, after].map((vertex) => mesh.place(vertex)),
    ];
    const isBlocked = rim.some(
      (vertex) => !earAt(at).includes(vertex) && liesWithin(mesh.place(vertex), corners, normal),
    );
    return mesh.angleAt(tip, after, before, normal) + (isBlocked ? Math.PI : 0);
  }
  const notches = rim.map((_, at) => notchAt(at));
  const edges: [number, number][] = [];
  while (rim.length > 3) {
    const at = minBy(notches.keys(), (index) => notches[index]);
    if (at === undefined) return rim;
    const [before, tip, after] = earAt(at);
    if (mesh.areJoined(before, after)) {
      notches[at] = Infinity;
      continue;
    }
    mesh.add(before, tip, after);
    edges.push([before, after]);
    for (const list of [rim, notches]) list.splice(at, 1);
    for (const near of [(at + rim.length - 1) % rim.length, at % rim.length])
      notches[near] = notchAt(near);
  }
  if (rim.length < 3 || new Set(rim).size < 3) return rim;
  mesh.add(rim[0], rim[1], rim[2]);
  mesh.improve(edges, (triangle) => triangle >= firstNew);
  return [];
}

/** Leaves each vertex with one fan, its largest, so that the mesh is a manifold. It says whether any had more. */
export function unpinch(mesh: GrowingMesh): boolean {
  let wasPinched = false;
  const pending = openRims(mesh).flat();
  for (let vertex; (vertex = pending.pop()) !== undefined;) {
    const left = mesh.cornersAt(vertex);
    const fans: number[][] = [];
    while (left.length > 0) {
      const fan = left.splice(
        Math.max(
          0,
          left.findIndex((corner) => mesh.isOpen(corner)),
        ),
        1,
      );
      for (
        let next;
        (next = left.indexOf(
          mesh.half(vertex, mesh.corners[previousCorner(fan[fan.length - 1])]),
        )) >= 0;
      )
        fan.push(...left.splice(next, 1));
      fans.push(fan);
    }
    for (const corner of fans
      .sort((a, b) => b.length - a.length)
      .slice(1)
      .flat()) {
      pending.push(...mesh.verticesOf(Math.floor(corner / 3)));
      mesh.remove(Math.floor(corner / 3));
      wasPinched = true;
    }
  }
  return wasPinched;
}
