import { InputError, quote } from '../../errors/input-error.js';
import { addTo } from '../../geometry/lists.js';
import { findEdges, halvesBeside, nextCorner } from '../../geometry/mesh/edges.js';
import { areaVector } from '../../geometry/mesh/mesh.js';
import { dot, type Point, pointAt, times } from '../../geometry/vector.js';
import { NANOMETRES, type Solid } from '../solid.js';
import { signedDistanceOf } from './signed-distance.js';

/**
 * The names of the faces to an edge's left and right. Where two faces share several edges, a third
 * name says at which face this one starts.
 */
export type EdgeName = readonly string[];

/** Where two faces meet, from corner to corner or right round. Seen from outside, `left` is on its left. */
export interface Edge {
  readonly left: number;
  readonly right: number;
  readonly vertices: readonly number[];
  /** The half-edge of each step, in `left`. */
  readonly halves: readonly number[];
}

/** The faces, edges and corners of a solid, which its triangles only imply. */
export class Topology {
  readonly edges: Edge[] = [];
  private readonly edgesByEnd = new Map<number, Edge[]>();
  private readonly edgesByFaces = new Map<string, Edge[]>();
  private readonly trianglesByFace = new Map<number, number[]>();
  private readonly facings = new Map<number, number>();

  constructor(
    readonly solid: Solid,
    readonly beside = halvesBeside(solid, findEdges(solid)),
  ) {
    const { triangles, faceOf } = solid;
    faceOf.forEach((face, triangle) => addTo(this.trianglesByFace, face, triangle));
    const [leaving, valence] = [new Map<number, number[]>(), new Map<number, number>()];
    const sidesOf = (half: number): number[] => [
      faceOf[Math.floor(half / 3)],
      faceOf[Math.floor(beside[half] / 3)],
    ];
    for (let half = 0; half < triangles.length; half++) {
      if (beside[half] < 0 || faceOf[Math.floor(half / 3)] >= faceOf[Math.floor(beside[half] / 3)])
        continue;
      addTo(leaving, triangles[half], half);
      for (const vertex of [triangles[half], triangles[nextCorner(half)]])
        valence.set(vertex, (valence.get(vertex) ?? 0) + 1);
    }
    const corners = [...leaving.keys()].filter((vertex) => valence.get(vertex) !== 2);
    for (const start of [...corners, ...leaving.keys()]) {
      for (let half; (half = leaving.get(start)?.pop()) !== undefined;) {
        const [left, right] = sidesOf(half);
        const [vertices, halves] = [[start], [] as number[]];
        while (half !== undefined) {
          const vertex: number = triangles[nextCorner(half)];
          halves.push(half);
          vertices.push(vertex);
          half = valence.get(vertex) === 2 ? leaving.get(vertex)?.pop() : undefined;
        }
        this.add({ left, right, vertices, halves });
      }
    }
  }

  /** The place of a vertex, in millimetres. */
  place(vertex: number): Point {
    return times(pointAt(this.solid.positions, vertex), 1 / NANOMETRES);
  }

  edgesAt(vertex: number): readonly Edge[] {
    return this.edgesByEnd.get(vertex) ?? [];
  }

  facesAt(vertex: number): number[] {
    return [...new Set(this.edgesAt(vertex).flatMap(({ left, right }) => [left, right]))];
  }

  trianglesOf(face: number): readonly number[] {
    return this.trianglesByFace.get(face) ?? [];
  }

  /** 1 if a face looks the way that the distance from its surface grows, and −1 if not. */
  facing(face: number): number {
    if (!this.facings.has(face))
      this.facings.set(face, facingOf(this.solid, face, this.trianglesOf(face)));
    return this.facings.get(face) as number;
  }

  nameOf(edge: Edge): EdgeName {
    return this.facesNaming(edge).map((face) => this.solid.faces[face].name);
  }

  facesNaming(edge: Edge): number[] {
    const hasTwins = (this.edgesByFaces.get(`${edge.left},${edge.right}`)?.length ?? 0) > 1;
    const [third] = hasTwins
      ? this.facesAt(edge.vertices[0]).filter((face) => face !== edge.left && face !== edge.right)
      : [];
    return third === undefined ? [edge.left, edge.right] : [edge.left, edge.right, third];
  }

  /** Several, if a later cut has parted the edge. */
  edgesNamed(name: EdgeName): Edge[] {
    const [left, right, third] = name.map((face) => faceNamed(this.solid, face));
    const between =
      this.edgesByFaces.get(`${Math.min(left, right)},${Math.max(left, right)}`) ?? [];
    const found = between.filter(
      ({ vertices }) =>
        third === undefined ||
        this.facesAt(vertices.at(left < right ? 0 : -1) as number).includes(third),
    );
    if (found.length > 0) return found;
    throw new InputError(`${edgeText(name)} is gone. Pick another.`);
  }

  private add(edge: Edge): void {
    this.edges.push(edge);
    addTo(this.edgesByFaces, `${edge.left},${edge.right}`, edge);
    for (const end of [0, -1]) addTo(this.edgesByEnd, edge.vertices.at(end) as number, edge);
  }
}

export function faceNamed({ faces }: Solid, name: string): number {
  const face = faces.findIndex((one) => one.name === name);
  if (face >= 0) return face;
  throw new InputError(`the face "${name}" is gone. Pick another.`);
}

export function edgeText([left, right]: EdgeName): string {
  const short = (name: string): string => (name.length > 80 ? quote(name) : `"${name}"`);
  return `the edge between ${short(left)} and ${short(right)}`;
}

/** Does what `Topology.facing` does, from some of the face's triangles. */
export function facingOf(solid: Solid, face: number, triangles: Iterable<number>): number {
  const { surface } = solid.faces[face];
  const signedDistance = signedDistanceOf(surface);
  if (!signedDistance) return 1;
  const normal = new Float64Array(3);
  let agreement = 0;
  for (const triangle of triangles) {
    areaVector(solid, triangle, normal);
    const place = times(pointAt(solid.positions, solid.triangles[3 * triangle]), 1 / NANOMETRES);
    agreement += dot(pointAt(normal, 0), signedDistance(place).direction);
    // A spline is slow to ask, and a square millimetre of it is enough.
    if (surface.type === 'freeform' && Math.abs(agreement) > 2 * NANOMETRES ** 2) break;
  }
  return Math.sign(agreement);
}
