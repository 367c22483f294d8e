import { range } from '../../geometry/scalar.js';
import {
  add,
  along,
  lerp,
  cross,
  subtract,
  times,
  unit,
  type Point,
} from '../../geometry/vector.js';
import type { Builder } from '../shapes/builder.js';
import type { Surface } from '../surface.js';
import { moveFor } from '../topology/settle.js';
import { railsMeet, type RunEnd } from './joints.js';
import { capSection, SKIRT } from './run.js';
import { standOff } from './section.js';
import { swung } from './track.js';

/** Where three blends of one kind meet: a piece of the ball that touches all three faces, or a chamfer's triangle. */
export class Corner {
  /** The ends come in turn round the corner: each leaves by the face that the next comes from. */
  private readonly runEnds: RunEnd[];

  /** Cuts the three runs back to make room. */
  constructor(
    runEnds: readonly RunEnd[],
    private readonly place: Point,
  ) {
    const next = (runEnd: RunEnd): RunEnd =>
      runEnds.find((other) => faceOf(other, 0) === faceOf(runEnd, 1)) as RunEnd;
    this.runEnds = [runEnds[0], next(runEnds[0]), next(next(runEnds[0]))];
    const { round } = runEnds[0].run.divisions;
    const meetings = this.runEnds.map((runEnd, at) =>
      railsMeet(runEnd, railOf(runEnd, round), this.after(at), railOf(this.after(at), 0)),
    );
    this.runEnds.forEach((runEnd, at) => {
      const [first, last] = [(meetings.at(at - 1) as number[])[1], meetings[at][0]];
      const { run } = runEnd;
      const share = (rail: number): number =>
        rail <= round ? rail / round : rail === run.apex ? 0.5 : Number(rail < run.apex);
      run.ends[runEnd.end] = run.endAt(
        run.rails.map((rail) => first + share(railOf(runEnd, rail)) * (last - first)),
      );
    });
    // The two runs on each face must end on the very same points.
    this.runEnds.forEach((runEnd, at) => {
      const following = this.after(at);
      for (const [ours, theirs] of [
        [round, 0],
        [round + 1, runEnd.run.rails.length - 1],
      ])
        pointsOf(following)[railOf(following, theirs)] = pointsOf(runEnd)[railOf(runEnd, ours)];
    });
  }

  static fits(runEnds: readonly RunEnd[]): boolean {
    return (
      runEnds.length === 3 &&
      runEnds.every(
        (runEnd) => runEnds.filter((other) => faceOf(other, 0) === faceOf(runEnd, 1)).length === 1,
      )
    );
  }

  get faces(): number[] {
    return this.runEnds.map((runEnd) => faceOf(runEnd, 0));
  }

  addTo(builder: Builder, name: string): void {
    const { run, end } = this.runEnds[0];
    const { round } = run.divisions;
    const places = this.runEnds.map((runEnd) =>
      run.rails.map((rail) => pointsOf(runEnd)[railOf(runEnd, rail)]),
    );
    const rings = places.map((ring) => ring.map((point) => builder.vertex(...point)));
    const { centre } = run.contactAt(run.ends[end].travelled[0]);
    const [a, b, c] = places.map(([first]) => first);
    const surface: Surface = centre
      ? { type: 'sphere', point: centre, radius: run.blend.size }
      : { type: 'plane', point: a, axis: unit(cross(subtract(b, a), subtract(c, a))) };
    builder.startFace({ name, surface });
    // Rows from the first corner: row n runs from the first run's rail n to the last run's, and the last row is the second run's.
    const rows = range(round + 1).map((row) =>
      range(row + 1).map((step) => {
        if (row === round) return rings[1][step];
        if (step === 0 || step === row) return step === 0 ? rings[0][row] : rings[2][round - row];
        const [from, to] = [places[0][row], places[2][round - row]];
        if (!centre) return builder.vertex(...lerp(from, to, step / row));
        return builder.vertex(
          ...along(
            centre,
            swung(unit(subtract(from, centre)), unit(subtract(to, centre)), step / row),
            run.blend.size,
          ),
        );
      }),
    );
    rows.slice(1).forEach((lower, row) => {
      rows[row].forEach((vertex, step) => {
        builder.triangle(vertex, lower[step], lower[step + 1]);
        if (step > 0) builder.triangle(rows[row][step - 1], lower[step], vertex);
      });
    });
    builder.startFace(SKIRT);
    const peak = builder.vertex(...this.peak());
    for (const ring of rings) {
      capSection(builder, ring, run.apex, true);
      for (let rail = round + 1; rail < ring.length - 1; rail++)
        builder.triangle(ring[rail], ring[rail + 1], peak);
    }
    builder.closeShell();
  }

  private after(at: number): RunEnd {
    return this.runEnds[(at + 1) % 3];
  }

  /** The corner, stood off all three faces. */
  private peak(): Point {
    const { track, blend } = this.runEnds[0].run;
    const normals = this.runEnds.map(
      (runEnd) => runEnd.run.track.walls[runEnd.end].outside(this.place).normal,
    );
    return add(
      this.place,
      times(
        moveFor(normals.map((direction) => ({ direction, amount: 1 }))),
        track.convexity * standOff(blend),
      ),
    );
  }
}

/** Rails and faces are counted as if every run left the corner. */
function railOf({ run, end }: RunEnd, rail: number): number {
  return end === 0 ? rail : run.mirrored(rail);
}

function faceOf({ run, end }: RunEnd, side: number): number {
  return run.track.walls[side ^ end].face;
}

function pointsOf({ run, end }: RunEnd): Point[] {
  return run.ends[end].points;
}
