import { Matrix4, type Vector2 } from 'three';
import { clamp, length2 } from '../../kernel/geometry/scalar.js';
import type { CameraRig } from './camera-rig.js';

/** Finds the segment of a polyline that is drawn nearest a pixel. It allocates nothing for each one. */
export class ScreenSearch {
  /** This matrix takes the polyline's own coordinates to pixels, counted from the one sought. */
  private readonly toPixels: number[];

  constructor(rig: CameraRig, matrix: Matrix4, pixel: Vector2) {
    const { camera, size } = rig;
    const [x, y] = [size.x / 2, size.y / 2];
    const toCanvas = new Matrix4().makeScale(x, -y, 1).setPosition(x - pixel.x, y - pixel.y, 0);
    this.toPixels = toCanvas
      .multiply(camera.projectionMatrix)
      .multiply(camera.matrixWorldInverse)
      .multiply(matrix).elements;
  }

  /** Searches the wanted segments from `first` up to `end`. The later of two as near wins. */
  nearest(
    points: Float32Array,
    first: number,
    end: number,
    isWanted?: (segment: number) => boolean,
  ): { segment: number; pixels: number } {
    const m = this.toPixels;
    const best = { segment: -1, pixels: Infinity };
    let [lastX, lastY] = [NaN, NaN];
    for (let point = first, at = 3 * first; point <= end; point++, at += 3) {
      const w = m[3] * points[at] + m[7] * points[at + 1] + m[11] * points[at + 2] + m[15];
      const scale = w > 0 ? 1 / w : NaN;
      const x = scale * (m[0] * points[at] + m[4] * points[at + 1] + m[8] * points[at + 2] + m[12]);
      const y = scale * (m[1] * points[at] + m[5] * points[at + 1] + m[9] * points[at + 2] + m[13]);
      const dx = x - lastX;
      const dy = y - lastY;
      const share = clamp(-(lastX * dx + lastY * dy) / (dx * dx + dy * dy || 1), 0, 1);
      const pixels = length2(lastX + share * dx, lastY + share * dy);
      if (pixels <= best.pixels && (!isWanted || isWanted(point - 1))) {
        best.segment = point - 1;
        best.pixels = pixels;
      }
      lastX = x;
      lastY = y;
    }
    return best;
  }
}
