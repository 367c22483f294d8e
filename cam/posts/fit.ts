import { clamp, length2 } from '../../kernel/geometry/scalar.js';
import { distanceToPackedSegment } from '../../kernel/geometry/segment.js';
import { type Point, pointAt } from '../../kernel/geometry/vector.js';
import { PLANE_AXES, radiiOf, sweepOf, type Arc, type PlaneCode } from '../gcode/arc.js';
import { isPostable, type Rounding } from './arcs.js';
import { rounded, roundedPoint } from './numbers.js';
const WIDEST_SWEEP = 1.1 * Math.PI;
const MIN_SEGMENTS = 3;

export interface FittedMove {
  /** The index of the point at which it ends. */
  readonly end: number;
  readonly arc?: Arc;
}

/** Replaces runs of points with lines and arcs, judged as the controller will read them: rounded. */
export class Fitter {
  private readonly chord = new Float64Array(6);

  constructor(
    private readonly points: Float64Array,
    private readonly rounding: Rounding,
  ) {}

  roundedPoint(index: number): Point {
    return roundedPoint(pointAt(this.points, index), this.rounding.format);
  }

  /** The one move from `start` that gets furthest towards `last`. */
  longestMove(start: number, last: number): FittedMove {
    const lineEnd = furthest(start + 1, last, (end) => this.isLine(start, end));
    const firstTry = Math.max(lineEnd + 1, start + MIN_SEGMENTS);
    const plane = firstTry <= last && this.planeOf(start, firstTry);
    let arc = plane && this.arcOver(start, firstTry, plane);
    if (!plane || !arc) return { end: lineEnd };
    const end = furthest(firstTry, last, (tried) => {
      const longer = this.arcOver(start, tried, plane);
      arc = longer ?? arc;
      return longer !== undefined;
    });
    return { end, arc };
  }

  private isLine(start: number, end: number): boolean {
    const { points, chord } = this;
    const { format, fit } = this.rounding;
    for (let axis = 0; axis < 3; axis++) {
      chord[axis] = rounded(points[3 * start + axis], format);
      chord[axis + 3] = rounded(points[3 * end + axis], format);
    }
    for (let at = 3 * start + 3; at < 3 * end; at += 3) {
      if (distanceToPackedSegment(points, at, chord) > fit) return false;
    }
    return true;
  }

  /** Only arcs seen from above may also climb, as helices. */
  private planeOf(start: number, end: number): PlaneCode {
    const [from, to] = [this.roundedPoint(start), this.roundedPoint(end)];
    if (
      !this.rounding.dialect.gCodes.has(180) ||
      (from[2] === to[2] && this.roundedPoint(start + 1)[2] === to[2])
    )
      return 17;
    return from[1] === to[1] ? 18 : from[0] === to[0] ? 19 : 17;
  }

  private arcOver(start: number, end: number, plane: PlaneCode): Arc | undefined {
    const { points } = this;
    const { format } = this.rounding;
    const [u, v, w] = PLANE_AXES[plane];
    const [from, to] = [this.roundedPoint(start), this.roundedPoint(end)];
    const middle = 3 * ((start + end) >> 1);
    const au = points[middle + u] - from[u];
    const av = points[middle + v] - from[v];
    const bu = to[u] - from[u];
    const bv = to[v] - from[v];
    const turn = 2 * (au * bv - av * bu);
    const toCentreU = rounded((bv * (au * au + av * av) - av * (bu * bu + bv * bv)) / turn, format);
    const toCentreV = rounded((au * (bu * bu + bv * bv) - bu * (au * au + av * av)) / turn, format);
    const arc: Arc = {
      plane,
      from,
      to,
      centre: [from[u] + toCentreU, from[v] + toCentreV],
      clockwise: turn < 0,
    };

    const [radius, endRadius] = radiiOf(arc);
    if (!isPostable(arc, this.rounding) || (plane !== 17 && from[w] !== to[w])) return undefined;
    return this.follows(arc, start, end, radius, Math.abs(endRadius - radius)) ? arc : undefined;
  }

  /** Whether every point, and the middle of every chord, is near the arc and further round it. */
  private follows(arc: Arc, start: number, end: number, radius: number, slip: number): boolean {
    const { points } = this;
    const { from, to, centre } = arc;
    const [u, v, w] = PLANE_AXES[arc.plane];
    const sweep = sweepOf(arc);
    if (Math.abs(sweep) > WIDEST_SWEEP) return false;
    // Controllers differ in how they take up the slip between the two radii.
    const allowed = this.rounding.fit - slip;
    let lastU = from[u] - centre[0];
    let lastV = from[v] - centre[1];
    let lastOff =
      length2(points[3 * start + u] - centre[0], points[3 * start + v] - centre[1]) - radius;
    let lastDrift = Math.abs(points[3 * start + w] - from[w]);
    let turned = 0;
    for (let at = 3 * start + 3; at <= 3 * end; at += 3) {
      const pu = points[at + u] - centre[0];
      const pv = points[at + v] - centre[1];
      const step = Math.atan2(lastU * pv - lastV * pu, lastU * pu + lastV * pv);
      turned += step;
      const off = length2(pu, pv) - radius;
      const drift = Math.abs(points[at + w] - from[w] - ((to[w] - from[w]) * turned) / sweep);
      const bulge = (radius * step * step) / 8;
      const worst = Math.max(Math.abs(off), depthAtWorst(-lastOff, -off, bulge));
      if (step * Math.sign(sweep) * radius < -this.rounding.format.step) return false;
      if (length2(worst, Math.max(drift, lastDrift)) > allowed) return false;
      lastU = pu;
      lastV = pv;
      lastOff = off;
      lastDrift = drift;
    }
    return true;
  }
}

/** How far a chord gets inside a circle: its ends' depths, blended, plus a parabola of `bulge`. */
function depthAtWorst(first: number, last: number, bulge: number): number {
  const share = bulge > 0 ? clamp(0.5 + (last - first) / (8 * bulge), 0, 1) : 0;
  return first + (last - first) * share + 4 * bulge * share * (1 - share);
}

/** An index from `good` to `last` that fits when the next does not, by doubling and then halving. */
function furthest(good: number, last: number, fits: (index: number) => boolean): number {
  let bad = last + 1;
  for (let stride = 1; good + 1 < bad; stride *= 2) {
    const tried = bad > last ? Math.min(last, good + stride) : (good + bad) >> 1;
    if (fits(tried)) good = tried;
    else bad = tried;
  }
  return good;
}
