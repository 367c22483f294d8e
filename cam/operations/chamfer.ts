import { z } from 'zod';
import { boundsOf, sizeOf } from '../../kernel/geometry/box.js';
import {
  areaVector,
  cornersIn,
  type Mesh,
  triangleCount,
} from '../../kernel/geometry/mesh/mesh.js';
import { LineIndex } from '../../kernel/geometry/planar/line-index.js';
import { length2, range } from '../../kernel/geometry/scalar.js';
import { traceContours } from '../cutter/contours.js';
import { Cutter, indexCutter } from '../cutter/cutter.js';
import { profileOf } from '../tooling/tool.js';
import {
  atHeight,
  liftedClear,
  loopAt,
  pathLength,
  stretchesWhere,
  subdivided,
} from '../toolpath/pass.js';
import { CHORD_SHARE } from '../toolpath/stage.js';
import { FLATNESS } from './levels.js';
import type { Basis, OperationKind } from './operation.js';
import { carvingOf, needleOver, selectedLines } from './selection.js';

const USUAL_WIDTH = 0.5;
/** The point of a cone cuts badly, so it runs this far clear of the chamfer's foot. */
const POINT_ASIDE = 0.3;

const schema = z
  .strictObject({
    width: z.number().min(0).max(50).optional().meta({
      unit: 'mm',
      description:
        "Taken off sharp edges. By default the model's own chamfers are cut; if it has none, 0.5 mm",
    }),
  })
  .meta({
    title: 'Chamfer',
    description: 'Bevels level edges with a V-bit',
    group: 'flat',
    picks: ['sketch', 'faces', 'edges'],
  });

/** Level edges at one height, which the cone's side is to touch. */
interface Rim {
  readonly z: number;
  readonly lines: Float64Array[];
}

export const chamfer: OperationKind<typeof schema> = {
  schema,
  kinds: ['vee'],
  carving: (basis) => carvingOf(basis, undefined, 'outside'),

  declare(basis, { width }) {
    const { rims, into } = rimsOf(basis, width);
    const { rise } = profileOf(basis.tool);
    return into === 0
      ? []
      : rims.map(({ z: top, lines }) => ({
          lines,
          zone: POINT_ASIDE + 5 * basis.tolerance,
          top,
          depth: rise * (into + POINT_ASIDE),
        }));
  },

  *plan(context, { width }) {
    const { tool, part, box, tolerance, note } = context;
    const { rims, into } = rimsOf(context, width);
    const shape = profileOf(tool);
    if (into + POINT_ASIDE > shape.radius)
      return note(`T${tool.number} is too small for a chamfer ${into} mm wide. Give a larger one.`);
    const index = context.cutterFor(0, CHORD_SHARE * tolerance);
    const [cutter, needle] = [new Cutter(index), needleOver(part)];
    const reach = POINT_ASIDE + 4 * tolerance;
    const passes = rims.flatMap(({ z: height, lines }, rank) => {
      // A hair higher, so that a face that lies along the cone does not block it.
      const touching = height - shape.rise * POINT_ASIDE + index.deviation / 4;
      const tip = touching - shape.rise * into;
      const near = new LineIndex(lines, 1);
      const taller =
        into > 0 ? new Cutter(indexCutter(above(part, height), shape, index.deviation)) : undefined;
      return (tip < box[0][2] ? [] : traceContours(cutter, touching, POINT_ASIDE)).flatMap(
        (loop) => {
          const path = subdivided(loopAt(loop, touching), 0.5);
          const isWanted = (at: number): boolean =>
            [at, at + 3].every(
              (end) =>
                near.distance(path[end], path[end + 1], reach) < Infinity &&
                needle.drop(path[end], path[end + 1], tip) <= tip,
            ) && !taller?.lift(path[at], path[at + 1], tip, path[at + 3], path[at + 4], tip);
          return stretchesWhere(path, isWanted, 0).map((points) => ({
            points: into > 0 ? atHeight(points, tip) : liftedClear(cutter, points),
            rank,
          }));
        },
      );
    });
    if (passes.length === 0)
      note('it finds no level edge with room beside it for the point of the tool.');
    yield {
      passes,
      cutter: index,
      spacing: 0,
      tolerance,
      thinnest: 0,
      clearing: false,
      farthestLink: 0,
    };
  },
};

function above(mesh: Mesh, height: number): Mesh {
  const taller = range(triangleCount(mesh)).filter((triangle) =>
    cornersIn(mesh, triangle).some((corner) => corner[2] > height + FLATNESS),
  );
  return {
    positions: Float64Array.from(taller.flatMap((triangle) => cornersIn(mesh, triangle).flat())),
    triangles: Uint32Array.from(range(3 * taller.length)),
  };
}

/** The feet of the model's chamfers; or else the sharp edges that were picked, or that are round its top. */
function rimsOf({ selection, part, tool }: Basis, width?: number): { rims: Rim[]; into: number } {
  const modelled =
    width || selection.edges ? [] : chamferFeet(selection.faces ?? part, profileOf(tool).rise);
  if (modelled.length > 0 || width === 0) return { rims: modelled, into: 0 };
  const top = boundsOf(part.positions)[1][2];
  const wanted =
    selection.faces || selection.edges ? selectedLines(selection) : levelSides(part, top);
  return { rims: byHeight(wanted), into: width ?? USUAL_WIDTH };
}

/** The level sides of triangles that do not lie at that level. */
function levelSides(
  mesh: Mesh,
  height?: number,
  passes: (triangle: number) => boolean = () => true,
): Float64Array[] {
  return range(triangleCount(mesh))
    .filter(passes)
    .flatMap((triangle) => {
      const corners = cornersIn(mesh, triangle);
      const level = height ?? Math.min(...corners.map((corner) => corner[2]));
      const ends = corners.filter((corner) => Math.abs(corner[2] - level) < FLATNESS);
      return ends.length === 2 ? [Float64Array.from(ends.flat())] : [];
    });
}

/** Gives the lower edges of faces that look upwards at the cone's own slope. */
export function chamferFeet(mesh: Mesh, rise: number): Rim[] {
  const normal = new Float64Array(3);
  const hasSlope = (triangle: number): boolean => {
    areaVector(mesh, triangle, normal);
    return normal[2] > 0 && Math.abs(length2(normal[0], normal[1]) / normal[2] / rise - 1) < 0.01;
  };
  return byHeight(levelSides(mesh, undefined, hasSlope)).filter(
    ({ lines }) => lines.reduce((sum, line) => sum + pathLength(line), 0) > 2,
  );
}

function byHeight(lines: readonly Float64Array[]): Rim[] {
  const rims: Rim[] = [];
  for (const line of lines
    .filter((one) => sizeOf(boundsOf(one))[2] < FLATNESS)
    .sort((a, b) => b[2] - a[2])) {
    if (!(rims.at(-1) && rims[rims.length - 1].z - line[2] < FLATNESS))
      rims.push({ z: line[2], lines: [] });
    rims[rims.length - 1].lines.push(line);
  }
  return rims;
}
