import {
  BufferAttribute,
  BufferGeometry,
  Group,
  LineSegments,
  Vector3,
  type Box3,
  type Color,
  type Material,
  type Vector2,
} from 'three';
import { UNSEEN, type PathView } from '../../cam/simulate/path-view.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { CameraRig } from './camera-rig.js';
import { pathMaterial } from './materials.js';
import { ScreenSearch } from './screen-search.js';
import { box3, geometryOf, segmentsOf } from './shapes.js';
import { COARSE, FINE } from './stage.js';

const COARSE_SEGMENTS = 20_000;

/** Segments from the first up to the end, in one of the prop's colours. */
export interface Stretch {
  readonly segments: readonly [first: number, end: number];
  readonly colour: number;
}

/** The moves of a program. A long one is drawn as dashes while a slow view is moving. */
export class PathProp extends Group {
  readonly bounds?: Box3;
  private readonly fine: BufferGeometry;
  private readonly coarse = new BufferGeometry();
  private readonly stride: number;
  private readonly materials: Material[];
  private stretches: readonly Stretch[] = [];

  constructor(
    private readonly path: PathView,
    zero: Point,
    colours: readonly Color[],
    readonly isAside: boolean,
  ) {
    super();
    this.position.set(...zero);
    this.updateMatrix();
    this.bounds = path.bounds && box3(path.bounds).translate(new Vector3(...zero));
    const kinds = new Uint8Array(2 * path.count);
    for (let end = 0; end < kinds.length; end++) kinds[end] = path.kinds[end >> 1];
    this.fine = geometryOf(segmentsOf([path.points])).setAttribute(
      'kind',
      new BufferAttribute(kinds, 1),
    );

    const stride = (this.stride = Math.max(1, Math.floor(path.count / COARSE_SEGMENTS)));
    const ends = new Uint32Array(2 * Math.ceil(path.count / stride)).map(
      (_, at) => 2 * stride * (at >> 1) + (at & 1),
    );
    this.coarse.setIndex(new BufferAttribute(ends, 1)).attributes = { ...this.fine.attributes };
    this.materials = colours.map(pathMaterial);
    for (const [geometry, layer] of [[this.fine, FINE] as const, [this.coarse, COARSE] as const]) {
      const lines = new LineSegments(geometry, this.materials);
      lines.layers.set(layer);
      lines.frustumCulled = false;
      this.add(lines);
    }
  }

  show(stretches: readonly Stretch[]): void {
    this.stretches = stretches;
    for (const [geometry, stride] of [
      [this.fine, 1] as const,
      [this.coarse, this.stride] as const,
    ]) {
      geometry.clearGroups();
      for (const { segments, colour } of stretches) {
        const [first, end] = segments.map((segment) => 2 * Math.ceil(segment / stride));
        geometry.addGroup(first, end - first, colour);
      }
    }
  }

  /** Lettering and threads run inside the model, which would hide them. */
  showThroughPart(isSeen: boolean): void {
    for (const material of this.materials) material.depthTest = !isSeen;
    for (const lines of this.children) lines.renderOrder = Number(isSeen);
  }

  /** The move drawn nearest a pixel, among those shown or those of other stretches. */
  moveNear(
    pixel: Vector2,
    rig: CameraRig,
    within: number,
    among = this.stretches.map(({ segments }) => segments),
  ): number | undefined {
    const search = new ScreenSearch(rig, this.matrix, pixel);
    const { points, kinds } = this.path;
    const [best] = among
      .map(([first, end]) =>
        search.nearest(points, first, end, (segment) => kinds[segment] !== UNSEEN),
      )
      .sort((a, b) => a.pixels - b.pixels);
    return best && best.pixels <= within ? best.segment : undefined;
  }
}
