import { type Part, substanceOf } from '../assembly/assemble.js';
import type { Fit } from '../assembly/fit.js';
import type { Substance } from '../assembly/materials.js';
import { placedBy } from '../assembly/poses.js';
import { inset } from '../assembly/primitive.js';
import { quote, withPlace } from '../errors/input-error.js';
import { DisjointSets } from '../geometry/disjoint-sets.js';
import { addTo } from '../geometry/lists.js';
import { measureMesh } from '../geometry/mesh/measure.js';
import { range } from '../geometry/scalar.js';
import type { Point } from '../geometry/vector.js';
import { meshOf } from '../solid/solid.js';
import { bricksOf, checkElementCount, divided, sidesOfBox } from './blocks.js';
import { keyOf, refined, skinOfBricks } from './skins.js';

export type ElementType = 'brick' | 'tetrahedron' | 'quad' | 'triangle';

export interface MeshedPart {
  readonly path: string;
  readonly substance: Substance;
  /** Only a part meshed as shells has a thickness. */
  readonly thickness?: number;
  readonly elements: readonly { readonly type: ElementType; readonly nodes: readonly number[] }[];
}

export interface ElementMesh {
  readonly nodes: readonly Point[];
  readonly parts: readonly MeshedPart[];
  readonly notes: readonly string[];
}

/** The six round a brick's long diagonal. */
const TETRAHEDRA = [1, 2, 3, 7, 4, 5].map((corner, at, all) => [0, corner, all[(at + 1) % 6], 6]);

export function usualElementSize({ longestSide }: Fit): number {
  return longestSide / 20;
}

/** Bricks for solid and thick-walled primitives, and shells for all else. Nodes in one place are one node. */
export function elementMeshOf({ parts, pairs }: Fit, size: number): ElementMesh {
  const nodes: Point[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (point: Point): number => {
    const key = keyOf(point);
    if (!numbers.has(key)) numbers.set(key, nodes.push(point) - 1);
    return numbers.get(key) as number;
  };
  const planes = sharedPlanes(parts, pairs, size);
  let count = 0;
  const meshed = parts.map((part, at): MeshedPart => {
    const { cells, thickness } = withPlace(quote(part.path), () => cellsOf(part, size, planes[at]));
    checkElementCount((count += cells.length));
    const elements = cells.flatMap((cell): MeshedPart['elements'] => {
      const own = cell.map((corner) => numberOf(placedBy(part.pose, corner)));
      if (own.length < 8)
        return isWhole({ nodes: own })
          ? [{ type: own.length === 4 ? 'quad' : 'triangle', nodes: own }]
          : [];
      if (isWhole({ nodes: own })) return [{ type: 'brick', nodes: own }];
      return TETRAHEDRA.map((corners) => ({
        type: 'tetrahedron' as const,
        nodes: corners.map((corner) => own[corner]),
      })).filter(isWhole);
    });
    return { path: part.path, substance: substanceOf(part), thickness, elements };
  });
  const used = meshed.map(({ elements }) => new Set(elements.flatMap((element) => element.nodes)));
  const loose = pairs.filter(({ a, b }) => ![...used[b]].some((node) => used[a].has(node)));
  const names = loose
    .slice(0, 3)
    .map(({ a, b }) => `${quote(parts[a].path)} and ${quote(parts[b].path)}`);
  const note = `pairs of parts that touch but share no node, and must be tied in the solver: ${loose.length}, such as ${names.join('; ')}.`;
  return { nodes, parts: meshed, notes: loose.length > 0 ? [note] : [] };
}

function isWhole({ nodes }: { nodes: readonly number[] }): boolean {
  return new Set(nodes).size === nodes.length;
}

function cellsOf(
  part: Part,
  size: number,
  planes?: readonly number[][],
): { cells: Point[][]; thickness?: number } {
  const { solid, primitive, volume } = part.shape;
  if (!primitive) {
    // As thick as gives the skin the body's own mass.
    const mesh = meshOf(solid);
    return { cells: refined(mesh, size), thickness: volume.amount / measureMesh(mesh).area };
  }
  const { form, wall, thickness, isOpen } = primitive;
  const stopsOf = (own: number[], axis: number): number[] => {
    if (!planes) return divided(own, size);
    const [world, sense] = worldAxisOf(part, axis) as number[];
    const stops = planes[world].map((plane) => sense * (plane - part.pose.origin[world]));
    return divided(
      stops.filter((stop) => stop > own[0] - 1e-5 && stop < own[1] + 1e-5),
      Infinity,
    );
  };
  if (wall !== 'thin')
    return {
      cells: bricksOf(
        form,
        wall === 'thick' ? inset(form, thickness, isOpen) : undefined,
        size,
        stopsOf,
      ),
    };
  const middle = inset(form, thickness / 2, isOpen);
  const skin = skinOfBricks(bricksOf(middle, undefined, size, stopsOf));
  const isEnd = (quad: Point[]): boolean =>
    form.kind !== 'sphere' && quad.every(([, , z]) => z === quad[0][2]);
  return { cells: skin.filter((quad) => !(isOpen && isEnd(quad))), thickness };
}

/** The axis of the assembly that one of a part's own lies along, and which way. */
function worldAxisOf({ pose }: Part, axis: number): [number, number] | undefined {
  const own = [pose.x, pose.y, pose.normal][axis];
  const world = own.findIndex((part) => Math.abs(part) === 1);
  return world < 0 ? undefined : [world, own[world]];
}

/** Boxes that are square to the axes and touch one another are cut on the same planes, so that their nodes meet. */
function sharedPlanes(
  parts: readonly Part[],
  pairs: Fit['pairs'],
  size: number,
): (number[][] | undefined)[] {
  const own = parts.map((part) => {
    const { form, wall, thickness = 0, isOpen = false } = part.shape.primitive ?? {};
    const axes = range(3)
      .map((axis) => worldAxisOf(part, axis))
      .filter((one) => one !== undefined);
    if (form?.kind !== 'box' || wall === 'thin' || axes.length < 3) return undefined;
    const sides = [
      form,
      ...(wall === 'thick' ? [inset(form, thickness, isOpen) as typeof form] : []),
    ].map(sidesOfBox);
    const planes: number[][] = [];
    axes.forEach(([world, sense], axis) => {
      planes[world] = sides.flatMap((box) =>
        box[axis].map((side) => part.pose.origin[world] + sense * side),
      );
    });
    return planes;
  });
  const sets = new DisjointSets(parts.length);
  for (const { a, b } of pairs) if (own[a] && own[b]) sets.join(a, b);
  const clusters = new Map<number, number[][][]>();
  own.forEach((planes, part) => planes && addTo(clusters, sets.find(part), planes));
  const stops = new Map(
    [...clusters].map(([leader, all]) => [
      leader,
      range(3).map((axis) =>
        divided(
          all.flatMap((planes) => planes[axis]),
          size,
        ),
      ),
    ]),
  );
  return own.map((planes, part) => planes && stops.get(sets.find(part)));
}
