import { DoubleSide, Matrix4, Vector3, Vector4, type Ray, type Vector2 } from 'three';
import type { BodyView } from '../../kernel/display/body-view.js';
import { firstAtLeast } from '../../kernel/geometry/search.js';
import { pointAt } from '../../kernel/geometry/vector.js';
import type { BodyProp, Part } from './body-prop.js';
import type { CameraRig } from './camera-rig.js';
import { SECTION } from './materials.js';
import { rayIndexOf } from './ray-index.js';
import { ScreenSearch } from './screen-search.js';

const NEAR_PIXELS = 7;
/** Of edges that lie one behind another the nearer is meant, so depth counts for this little. */
const DEPTH_WEIGHT = 1e-3;

export type PickMode = 'body' | 'face' | 'edge' | 'any';

export interface Pick extends Part {
  readonly body: string;
  readonly shape: BodyView;
  /** Where the body stands. */
  readonly matrix: Matrix4;
  /** The point is in the world's coordinates. */
  readonly point: Vector3;
  /** Whether it is the very end of an edge. */
  readonly isCorner?: boolean;
}

/** What lies under a pixel. With `any`, a corner wins over an edge, and an edge over a face. */
export function pickAt(
  pixel: Vector2,
  mode: PickMode,
  all: readonly BodyProp[],
  rig: CameraRig,
): Pick | undefined {
  const unseen = all.filter(({ look }) => look === 'unseen');
  const props = unseen.length > 0 ? unseen : all.filter(({ look }) => look !== 'ghost');
  const edge =
    mode === 'edge' || mode === 'any' ? edgeNear(pixel, props, rig, mode === 'any') : undefined;
  if (edge || mode === 'edge') return edge;
  const hit = firstHit(rig.rayThrough(pixel), props);
  if (!hit || mode === 'body') return hit && { ...hit, face: undefined };
  // The section is no face of the body.
  return hit.face === undefined ? undefined : hit;
}

function isCutAway(point: Vector3): boolean {
  return SECTION.value.dot(new Vector4(...point.toArray(), 1)) > 0;
}

function pickOf({ name, shape, matrix }: BodyProp, point: Vector3): Pick {
  return { body: name, shape, matrix: matrix.clone(), point };
}

function firstHit(ray: Ray, props: readonly BodyProp[]): Pick | undefined {
  const hits = props.flatMap((prop) => {
    const local = ray.clone().applyMatrix4(new Matrix4().copy(prop.matrix).invert());
    const found = rayIndexOf(prop.shape.shading)?.raycast(local, DoubleSide) ?? [];
    return found.map(({ point, distance, faceIndex, face }) => ({
      prop,
      distance,
      point: point.applyMatrix4(prop.matrix),
      triangle: face && face.normal.dot(local.direction) < 0 ? faceIndex : undefined,
    }));
  });
  const [first] = hits
    .filter(({ point }) => !isCutAway(point))
    .sort((a, b) => a.distance - b.distance);
  if (!first) return undefined;
  const { prop, point, triangle } = first;
  const face =
    typeof triangle === 'number'
      ? firstAtLeast(prop.shape.shading.faceStarts, triangle + 1) - 1
      : undefined;
  return { ...pickOf(prop, point), face };
}

function edgeNear(
  pixel: Vector2,
  props: readonly BodyProp[],
  rig: CameraRig,
  snaps: boolean,
): Pick | undefined {
  const ray = rig.rayThrough(pixel);
  const near = props.flatMap((prop) => {
    const search = new ScreenSearch(rig, prop.matrix, pixel);
    return prop.shape.edges.flatMap(({ points }, edge) => {
      const { segment, pixels } = search.nearest(points, 0, points.length / 3 - 1);
      if (pixels > NEAR_PIXELS) return [];
      const placed = (index: number): Vector3 =>
        new Vector3(...pointAt(points, index)).applyMatrix4(prop.matrix);
      const point = new Vector3();
      ray.distanceSqToSegment(placed(segment), placed(segment + 1), undefined, point);
      const ends = [placed(0), placed(points.length / 3 - 1)];
      const corner =
        snaps &&
        !ends[0].equals(ends[1]) &&
        ends.find((at) => rig.pixelOf(at).distanceTo(pixel) <= NEAR_PIXELS);
      return [
        corner
          ? { pixels: -1, pick: { ...pickOf(prop, corner), isCorner: true } }
          : { pixels, pick: { ...pickOf(prop, point), edge } },
      ];
    });
  });
  const remoteness = ({ pixels, pick }: (typeof near)[number]): number =>
    pixels + (DEPTH_WEIGHT * pick.point.distanceTo(ray.origin)) / rig.millimetresPerPixel;
  return near
    .sort((a, b) => remoteness(a) - remoteness(b))
    .find(({ pick }) => isInSight(pick.point, props, rig))?.pick;
}

function isInSight(point: Vector3, props: readonly BodyProp[], rig: CameraRig): boolean {
  if (isCutAway(point)) return false;
  const ray = rig.rayThrough(rig.pixelOf(point));
  const hit = firstHit(ray, props);
  if (!hit) return true;
  const behind = point.distanceTo(ray.origin) - hit.point.distanceTo(ray.origin);
  return behind < 2 * rig.millimetresPerPixel;
}
