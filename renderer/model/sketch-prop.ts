import {
  Box3,
  DoubleSide,
  Group,
  LineLoop,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  Plane,
  type Ray,
  ShapeUtils,
  Vector2,
  Vector3,
} from 'three';

import { type Frame, seenIn } from '../../kernel/geometry/frame.js';
import { encloses, type Vec } from '../../kernel/geometry/vector2.js';
import type { SketchView } from '../../main/api/views.js';
import { dots } from '../viewport/dots.js';
import { COLOURS, lineMaterial } from '../viewport/materials.js';
import { boldLines, geometryOf, segmentsOf } from '../viewport/shapes.js';

export interface ShownSketch {
  readonly name: string;
  readonly sheet: SketchView;
  /** With no regions named, those that a feature would take by default are tinted. */
  readonly regions?: readonly string[];
}

export function pairsOf(packed: Float32Array): Vec[] {
  return Array.from({ length: packed.length / 2 }, (_, at) => [packed[2 * at], packed[2 * at + 1]]);
}

/** Where a ray meets a plane, in that plane's coordinates. */
export function meeting(ray: Ray, frame: Frame): { at: Vec; distance: number } | undefined {
  const plane = new Plane().setFromNormalAndCoplanarPoint(
    new Vector3(...frame.normal),
    new Vector3(...frame.origin),
  );
  const slant = plane.normal.dot(ray.direction);
  if (Math.abs(slant) < 1e-3) return undefined;
  const distance = -plane.distanceToPoint(ray.origin) / slant;
  return { at: seenIn(frame, ray.at(distance, new Vector3()).toArray()), distance };
}

export function regionAt({ regions }: SketchView, at: Vec): string | undefined {
  return regions.find(
    ({ loops }) => loops.filter((loop) => encloses(pairsOf(loop), at)).length % 2 === 1,
  )?.name;
}

function spatial(points: readonly Vec[]): Float32Array {
  return Float32Array.from(points.flatMap(([x, y]) => [x, y, 0]));
}

function inFrame({ origin, x, y, normal }: Frame): Group {
  const group = new Group();
  const [across, up, out] = [x, y, normal].map((axis) => new Vector3(...axis));
  group.applyMatrix4(new Matrix4().makeBasis(across, up, out).setPosition(...origin));
  return group;
}

function tint(loops: readonly (readonly Vec[])[], opacity: number): Mesh {
  const [outer, ...holes] = loops.map((loop) => loop.map((point) => new Vector2(...point)));
  const triangles = Uint32Array.from(ShapeUtils.triangulateShape(outer, holes).flat());
  const material = new MeshBasicMaterial({
    opacity,
    transparent: true,
    depthTest: false,
    side: DoubleSide,
  });
  material.color = COLOURS.picked;
  return new Mesh(
    geometryOf(spatial([outer, ...holes].flat().map(({ x, y }) => [x, y])), triangles),
    material,
  );
}

/** Shows sketches and drawings with their regions, and a red dot at each end that nothing joins. */
export class SketchesProp extends Group {
  readonly bounds = new Box3();

  constructor(sketches: readonly ShownSketch[]) {
    super();
    for (const { sheet, regions } of sketches.filter((one) => one.sheet.curves.length > 0)) {
      const group = inFrame(sheet.frame);
      const ends = segmentsOf(sheet.curves.map(({ points }) => spatial(pairsOf(points))));
      group.add(
        boldLines(ends, COLOURS.accent, 1.5),
        dots(spatial(sheet.looseEnds), COLOURS.bad, 9),
      );
      for (const { name, isFilled, loops } of sheet.regions) {
        if (regions ? regions.includes(name) : isFilled)
          group.add(tint(loops.map(pairsOf), regions ? 0.5 : 0.16));
      }
      this.bounds.union(new Box3().setFromArray(ends).applyMatrix4(group.matrix));
      this.add(group);
    }
  }
}

/** Each plane as a square, about as large as the model and in line with it. */
export function planesProp(frames: readonly Frame[], model: Box3): Group {
  const half = 0.4 * model.getSize(new Vector3()).length();
  const squares = frames.map((frame) => {
    const [x, y] = seenIn(frame, model.getCenter(new Vector3()).toArray());
    const corners: Vec[] = [
      [x - half, y - half],
      [x + half, y - half],
      [x + half, y + half],
      [x - half, y + half],
    ];
    return inFrame(frame).add(
      tint([corners], 0.07),
      new LineLoop(geometryOf(spatial(corners)), lineMaterial(COLOURS.accent, 0.6)),
    );
  });
  const group = new Group();
  for (const square of squares) group.add(square);
  return group;
}
