import { clamp, length2 } from '../../kernel/geometry/scalar.js';
import type { OffsetProfile } from '../tooling/profile.js';

/**
 * The convex volume that part of a tool sweeps in a straight move: a core, swollen by `margin`.
 * The core is a cone or a disc, with the cylinder that stands on it, drawn along the move.
 */
export class SweptBody {
  /** The least and greatest x, y and z. */
  readonly bounds = new Float64Array(6);
  /** Where `support` and `directionTo` leave their answers. */
  readonly answer = new Float64Array(3);
  margin = 0;
  private radius = 0;
  private rise = 0;
  /** The heights, above the tip, of the bottom and top of the core's cylinder. */
  private base = 0;
  private top = 0;
  private x = 0;
  private y = 0;
  private z = 0;
  private dx = 0;
  private dy = 0;
  private dz = 0;

  /** `length` is how far the body reaches above the points of the move. */
  set(shape: OffsetProfile, length: number, points: Float64Array, at: number): this {
    this.margin = shape.corner;
    this.radius = shape.radius - shape.corner;
    this.rise = shape.rise;
    this.base = shape.rise * shape.radius + shape.corner;
    this.top = Math.max(this.base, length - shape.tip - shape.corner);
    this.x = points[at];
    this.y = points[at + 1];
    this.z = points[at + 2] + shape.tip;
    this.dx = points[at + 3] - points[at];
    this.dy = points[at + 4] - points[at + 1];
    this.dz = points[at + 5] - points[at + 2];
    const { bounds } = this;
    bounds[0] = this.x + Math.min(0, this.dx) - shape.radius;
    bounds[1] = this.y + Math.min(0, this.dy) - shape.radius;
    bounds[2] = this.z + Math.min(0, this.dz);
    bounds[3] = this.x + Math.max(0, this.dx) + shape.radius;
    bounds[4] = this.y + Math.max(0, this.dy) + shape.radius;
    bounds[5] = this.z + Math.max(0, this.dz) + this.top + this.margin;
    return this;
  }

  /** Takes in everything within a distance of the body. */
  swell(distance: number): this {
    this.margin += distance;
    for (let side = 0; side < 6; side++) this.bounds[side] += side < 3 ? -distance : distance;
    return this;
  }

  /** The point of the core that is furthest in a direction. */
  support(nx: number, ny: number, nz: number): void {
    const { answer } = this;
    const sideways = this.radius > 0 ? length2(nx, ny) : 0;
    const height = nz > 0 ? this.top : this.base;
    const atTip = this.rise > 0 && this.radius * sideways + height * nz < 0;
    const outward = atTip || sideways === 0 ? 0 : this.radius / sideways;
    const along = nx * this.dx + ny * this.dy + nz * this.dz > 0 ? 1 : 0;
    answer[0] = this.x + along * this.dx + outward * nx;
    answer[1] = this.y + along * this.dy + outward * ny;
    answer[2] = this.z + along * this.dz + (atTip ? 0 : height);
  }

  /** Roughly the way from the core to a point: the likeliest normal of a plane between them. */
  directionTo(x: number, y: number, z: number): void {
    const { answer, dx, dy, dz } = this;
    x -= this.x;
    y -= this.y;
    z -= this.z;
    const runSquared = dx * dx + dy * dy;
    if (this.radius === 0 && runSquared > 0) {
      // A ball's core is its axis, and a point below that is nearest to the path of its foot.
      const along = clamp((x * dx + y * dy + (z - this.base) * dz) / (runSquared + dz * dz), 0, 1);
      answer[0] = x - along * dx;
      answer[1] = y - along * dy;
      answer[2] = z - this.base - along * dz;
      if (answer[2] <= 0) return;
    }
    let share = runSquared > 0 ? clamp((x * dx + y * dy) / runSquared, 0, 1) : Number(dz < 0);
    this.fromStanding(x - share * dx, y - share * dy, z - share * dz);
    if (dz === 0 || answer[2] === 0 || runSquared === 0) return;

    const lengthSquared = runSquared + dz * dz;
    share = clamp(share + (answer[0] * dx + answer[1] * dy + answer[2] * dz) / lengthSquared, 0, 1);
    this.fromStanding(x - share * dx, y - share * dy, z - share * dz);
    if (share === 0 || share === 1) return;
    // A plane that touches the side of the swept volume is parallel to the move.
    const excess = (answer[0] * dx + answer[1] * dy + answer[2] * dz) / lengthSquared;
    answer[0] -= excess * dx;
    answer[1] -= excess * dy;
    answer[2] = Math.min(0, answer[2] - excess * dz);
  }

  /** The way to a point from the nearest point of a core that stands still at the origin. */
  private fromStanding(x: number, y: number, z: number): void {
    const { answer, radius, rise } = this;
    const distance = length2(x, y);
    const onCone = rise > 0 && z < this.base;
    const nearest = onCone
      ? clamp((distance + rise * z) / (1 + rise * rise), 0, radius)
      : Math.min(distance, radius);
    const outward = distance > 0 ? 1 - nearest / distance : 0;
    answer[0] = outward * x;
    answer[1] = outward * y;
    answer[2] = Math.min(0, z - (onCone ? rise * nearest : this.base));
  }
}
