import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { InputError } from '../../errors/input-error.js';
import { DisjointSets } from '../../geometry/disjoint-sets.js';
import type { Pair } from '../../geometry/intersection/crossing.js';
import { findEdges, halvesBeside } from '../../geometry/mesh/edges.js';
import { divided, evenly } from '../../geometry/nurbs/knots.js';
import { surfacePoint } from '../../geometry/nurbs/surface.js';
import { boundsOfCurves, endsOf, nearestOn } from '../../geometry/planar/curve.js';
import { Nodes } from '../../geometry/planar/nodes.js';
import { piecesOf } from '../../geometry/planar/pieces.js';
import { placeText } from '../../geometry/point-set.js';
import { clamp, range } from '../../geometry/scalar.js';
import { firstAtLeast } from '../../geometry/search.js';
import { distance2d, lerp2d, type Vec } from '../../geometry/vector2.js';
import { gridLines } from './grid-lines.js';
import type { Patch, Trim } from './patch.js';

/** Triangles over a surface's parameters, anticlockwise. */
export interface Tiling {
  readonly places: readonly Vec[];
  readonly triangles: readonly number[];
}

/** Nodes of the grid that are nearer than this share of a cell to a trim would only make slivers. */
const CLEARANCE = 0.25;

/** Within `chord` of the patch, and of its parallel at each offset. */
export function tilingOf(
  { surface, trims }: Patch,
  chordTolerance: number,
  offsets?: readonly number[],
): Tiling {
  if (trims.length === 0) return wholeTiling(gridLines(surface, chordTolerance, offsets));
  // The triangles along a trim may span more than a cell.
  const lines = gridLines(surface, chordTolerance / 2, offsets).map((own) =>
    divided(own, Math.ceil(4 / (own.length - 1))),
  );
  const grid = new Grid(lines);
  const { places, triangles, sides } = triangulated(grid, trims);
  const parameters = places.map((place) => grid.parametersOf(place));
  const mesh = { positions: new Float64Array(3 * places.length), triangles };
  const beside = halvesBeside(mesh, findEdges(mesh));
  const isKept = new Uint8Array(triangles.length / 3).fill(1);
  for (const own of sides) {
    const dangling = applyTrim(triangles, beside, own, isKept);
    if (dangling !== undefined)
      throw new InputError(
        `the cut near ${placeText(surfacePoint(surface, parameters[dangling]))} does not go right across the surface, and parts nothing from it. Make what cuts it larger.`,
      );
  }
  return {
    places: parameters,
    triangles: [...triangles].filter((_, corner) => isKept[Math.floor(corner / 3)]),
  };
}

function wholeTiling([us, vs]: number[][]): Tiling {
  const triangles = range(us.length - 1).flatMap((row) =>
    range(vs.length - 1).flatMap((column) => {
      const [near, far] = [row * vs.length + column, (row + 1) * vs.length + column];
      return [near, far, far + 1, near, far + 1, near + 1];
    }),
  );
  return { places: us.flatMap((u) => vs.map((v): Vec => [u, v])), triangles };
}

/** Coordinates in which the grid's cells are unit squares, so that Delaunay's triangles follow them. */
class Grid {
  readonly size: Vec;

  constructor(private readonly lines: number[][]) {
    this.size = [lines[0].length - 1, lines[1].length - 1];
  }

  placeOf(at: Vec): Vec {
    const [x, y] = this.lines.map((own, axis) => {
      const to = clamp(firstAtLeast(own, at[axis]), 1, own.length - 1);
      return to - (own[to] - at[axis]) / (own[to] - own[to - 1]);
    });
    return this.snapped([x, y]);
  }

  /** What is all but on the border is put on it. */
  snapped(place: Vec): Vec {
    const [x, y] = place.map((value, axis) =>
      value < 1e-3 ? 0 : value > this.size[axis] - 1e-3 ? this.size[axis] : value,
    );
    return [x, y];
  }

  parametersOf(place: Vec): Vec {
    const [u, v] = this.lines.map((own, axis) => {
      const from = Math.min(Math.floor(place[axis]), own.length - 2);
      return own[from] + (place[axis] - from) * (own[from + 1] - own[from]);
    });
    return [u, v];
  }

  /** A segment as points no more than a cell apart. */
  follow([from, to]: Pair<Vec>): Vec[] {
    const steps = Math.max(1, Math.ceil(distance2d(this.placeOf(from), this.placeOf(to))));
    return evenly([0, 1], steps).map((share) => this.placeOf(lerp2d(from, to, share)));
  }
}

/** `sides` has, for each trim, the half-edges with what it keeps on their left, as "from to". */
function triangulated(
  grid: Grid,
  trims: readonly Trim[],
): { places: Vec[]; triangles: Uint32Array; sides: Set<string>[] } {
  const pieces = piecesOf(
    trims.flatMap((trim, index) =>
      trim.map((segment) => ({
        id: String(index),
        curve: { kind: 'polyline' as const, points: grid.follow(segment) },
      })),
    ),
  );
  const nodes = new Nodes(1e-6);
  const edges = pieces.map(
    ({ segment }) => endsOf(segment).map((end) => nodes.of(grid.snapped(end))) as [number, number],
  );
  const [width, height] = grid.size;
  const crowded = new Set<number>();
  for (const { segment } of pieces) {
    const [[left, bottom], [right, top]] = boundsOfCurves([segment]);
    for (let x = Math.floor(left); x <= Math.ceil(right); x++)
      for (let y = Math.floor(bottom); y <= Math.ceil(top); y++) {
        const isOnBorder = x % width === 0 || y % height === 0;
        if (distance2d([x, y], nearestOn(segment, [x, y])) < (isOnBorder ? 1e-3 : CLEARANCE))
          crowded.add(x * (height + 1) + y);
      }
  }
  for (let x = 0; x <= width; x++)
    for (let y = 0; y <= height; y++)
      if (!crowded.has(x * (height + 1) + y) || (x % width === 0 && y % height === 0))
        nodes.of([x, y]);

  const { places } = nodes;
  const runsAlongBorder = ([from, to]: number[]): boolean =>
    [0, 1].some(
      (axis) =>
        places[from][axis] === places[to][axis] && places[from][axis] % grid.size[axis] === 0,
    );
  const isInner = edges.map((edge) => edge[0] !== edge[1] && !runsAlongBorder(edge));
  const delaunay = new Delaunator(Float64Array.from(places.flat()));
  try {
    new Constrainautor(
      delaunay,
      edges.filter((_, at) => isInner[at]),
    );
  } catch {
    throw new InputError(
      'its trims run along one another too closely to be told apart. Move one a little.',
    );
  }
  const sides = trims.map(() => new Set<string>());
  pieces.forEach(({ id }, at) => isInner[at] && sides[Number(id)].add(edges[at].join(' ')));
  // Delaunator's triangles are anticlockwise where Y points down.
  return { places, triangles: delaunay.triangles.toReversed(), sides };
}

/** Drops each region that lies to the right of a trim. If the trim parts nothing, it gives a vertex of it instead. */
function applyTrim(
  triangles: Uint32Array,
  beside: Int32Array,
  sides: Set<string>,
  isKept: Uint8Array,
): number | undefined {
  const regions = new DisjointSets(isKept.length);
  const cuts: number[] = [];
  const triangleOf = (half: number): number => Math.floor(half / 3);
  beside.forEach((other, half) => {
    if (other < 0 || !isKept[triangleOf(half)] || !isKept[triangleOf(other)]) return;
    const [from, to] = [triangles[half], triangles[other]];
    if (sides.has(`${from} ${to}`)) cuts.push(half);
    else if (!sides.has(`${to} ${from}`)) regions.join(triangleOf(half), triangleOf(other));
  });
  const regionOf = (half: number): number => regions.find(triangleOf(half));
  const dangling = cuts.filter((half) => regionOf(half) === regionOf(beside[half]));
  if (dangling.length > cuts.length / 4) return triangles[dangling[0]];
  const votes = new Int32Array(isKept.length);
  for (const half of cuts) {
    votes[regionOf(half)]++;
    votes[regionOf(beside[half])]--;
  }
  isKept.forEach((_, triangle) => votes[regions.find(triangle)] < 0 && (isKept[triangle] = 0));
  return undefined;
}
