// Clearing one piece of one level, with the tool never deeper into the stock than a set width.

import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import type { Field } from '../../kernel/geometry/planar/field.js';
import { isolines } from '../../kernel/geometry/planar/isolines.js';
import { DEGREE, length2 } from '../../kernel/geometry/scalar.js';

// Lengths here are shares of the tool's radius.
export const CELL = 1 / 12;
/** Paths keep this far from walls, which the grid knows only so well. */
export const SKIN = 0.03;
const [LONGEST_STEP, SHORTEST_STEP] = [1 / 4, 1 / 32];
/** With no stock beside it, the tool looks for more round a curve of this radius, for this far. */
const [SEEKING_RADIUS, SEEKING_LENGTH] = [0.7, 1];
/** Between nodes, the edge of a cut seems this much nearer than it is. */
const BLUR = 0.002;
const MIN_HELIX = 0.12;
const WIDEST_HELIX = 0.85;
const SAMPLES = 24;
const [TURN_STEP, SHARP_TURN, HARDEST_TURN] = [5 * DEGREE, 20 * DEGREE, 175 * DEGREE];
/** The ways in which stock is looked for beside a path, from its heading: first to the right. */
const LOOKS = [-90, -45, -135, 0, 180, 45, 90, 135].map((degrees) => degrees * DEGREE);

export interface Peel {
  /** x, y and heading of each point. */
  readonly points: Float64Array;
  /** It starts at the foot of a helix about this centre. */
  readonly helix?: readonly [x: number, y: number, radius: number];
}

/**
 * The tool steers so that the width of stock across its front stays at the engagement, with the
 * stock on its right. When it runs out, it starts again from the first place on an earlier path
 * that still has stock beside it.
 *
 * `cleared` holds the distance to the nearest path, so stock is wherever that is over the radius.
 * A rib thinner than a cell would not show, so the tool is taken to be that much smaller than it is.
 */
export class Peeler {
  readonly peels: Peel[] = [];
  readonly cleared: Field;
  private readonly reach: number;
  private readonly width: number;
  private readonly skin: number;
  private readonly front: number[];
  private readonly toStock: Field;

  /** `walls` is how far inside the free area the axis is. */
  constructor(
    private readonly walls: Field,
    isStock: (node: number) => boolean,
    private readonly radius: number,
    engagement: number,
  ) {
    const { cell } = walls;
    const reach = (this.reach = radius - 0.6 * cell);
    this.skin = SKIN * radius;
    this.width = (engagement * reach) / radius;
    this.front = Array.from(
      { length: SAMPLES + 1 },
      (_, at) => reach * Math.sqrt(1 - ((2 * at) / SAMPLES - 1) ** 2),
    );
    this.toStock = walls.distancesTo(
      (node) => walls.values[node] > this.skin - radius && isStock(node),
    );
    this.cleared = walls.mapped((node) => radius + cell / 2 - this.toStock.values[node]);
  }

  clear(): Peel[] {
    const { walls, radius, cleared } = this;
    // First from the air, wherever the tool can come down beside the stock.
    const nearness = walls.mapped((node) => -this.toStock.values[node]);
    for (const line of isolines(nearness, -radius - 0.6 * walls.cell).flat()) {
      const points = new GrowingArray();
      for (let at = line.length - 2; at > 0; at -= 2)
        points.push3(
          line[at],
          line[at + 1],
          Math.atan2(line[at - 1] - line[at + 1], line[at - 2] - line[at]),
        );
      this.growFrom(points.toArray());
    }
    for (;;) {
      let roomiest = -1;
      for (
        let node = 0, room = this.skin + MIN_HELIX * radius;
        node < walls.values.length;
        node++
      ) {
        if (walls.values[node] > room && cleared.values[node] > radius)
          room = walls.values[(roomiest = node)];
      }
      if (roomiest < 0) return this.peels;
      this.boreAt(roomiest);
    }
  }

  private boreAt(node: number): void {
    const { walls, radius } = this;
    const [x, y, orbit] = [
      walls.xOf(node),
      walls.yOf(node),
      Math.min(WIDEST_HELIX * radius, walls.values[node] - this.skin - walls.cell),
    ];
    const ring = new GrowingArray();
    const size = Math.max(orbit, (MIN_HELIX - CELL) * radius);
    for (let angle = 0; angle < 2 * Math.PI + 1e-9; angle += Math.PI / 16)
      ring.push3(x + size * Math.cos(angle), y + size * Math.sin(angle), angle + Math.PI / 2);
    for (let at = 0; at < ring.length - 3; at += 3)
      this.cut(ring.values[at], ring.values[at + 1], ring.values[at + 3], ring.values[at + 4]);
    this.peels.push({ points: ring.toArray().subarray(0, 3), helix: [x, y, size] });
    this.growFrom(ring.toArray());
  }

  /** Depth first, so that one corner is finished before the next is begun. */
  private growFrom(first: Float64Array): void {
    const pending = [{ points: first, at: 0 }];
    while (pending.length > 0) {
      const seed = pending[pending.length - 1];
      if (seed.at >= seed.points.length) {
        pending.pop();
        continue;
      }
      const [x, y, heading] = [
        seed.points[seed.at],
        seed.points[seed.at + 1],
        seed.points[seed.at + 2],
      ];
      const look = LOOKS.find((turn) => this.hasStock(x, y, heading + turn));
      const points =
        look === undefined ? undefined : this.peelFrom(x, y, heading + look + Math.PI / 2);
      seed.at += 3;
      if (!points) continue;
      this.peels.push({ points });
      pending.push({ points, at: 0 });
    }
  }

  /** Whether a nudge that way would keep off the walls, and meet stock. */
  private hasStock(x: number, y: number, angle: number): boolean {
    const nudge = Math.min(this.width / 6, this.radius / 25);
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const far = this.reach + nudge;
    return (
      this.cleared.at(x + far * dx, y + far * dy) > this.reach + nudge / 2 &&
      this.walls.at(x + nudge * dx, y + nudge * dy) >= this.skin &&
      this.walls.at(x, y) >= this.skin / 2
    );
  }

  private peelFrom(x: number, y: number, heading: number): Float64Array | undefined {
    const { radius, width } = this;
    const points = new GrowingArray();
    points.push3(x, y, heading);
    let [step, turn, idle, kept, fruitless, taken] = [(LONGEST_STEP * radius) / 2, 0, 0, 0, 0, 0];
    // Only so many nodes can be cleared, so a path that must keep clearing them ends.
    while (idle < SEEKING_LENGTH * radius && fruitless < 3 * radius) {
      const found = this.steer(x, y, heading, step, turn);
      if ((found === undefined || found > SHARP_TURN) && step > SHORTEST_STEP * radius) {
        step /= 2;
        continue;
      }
      if (found === undefined) break;
      heading += turn = found;
      const load = this.loadAhead(x, y, heading, step);
      const [nextX, nextY] = [x + step * Math.cos(heading), y + step * Math.sin(heading)];
      points.push3(nextX, nextY, heading);
      idle = load > width / 25 ? 0 : idle + step;
      // Steps through the air count only if stock is met again after them.
      const before = taken;
      for (; idle === 0 && kept < points.length - 3; kept += 3)
        taken += this.cut(
          points.values[kept],
          points.values[kept + 1],
          points.values[kept + 3],
          points.values[kept + 4],
        );
      fruitless = taken > before ? 0 : fruitless + step;
      [x, y] = [nextX, nextY];
      if (turn < SHARP_TURN / 2.5) step = Math.min(LONGEST_STEP * radius, 1.5 * step);
      else turn = Math.min(turn, SHARP_TURN);
    }
    return taken > 0 ? points.toArray().subarray(0, kept + 3) : undefined;
  }

  /** The turn, to the left, that takes the tool furthest into the stock without too much of it. */
  private steer(
    x: number,
    y: number,
    heading: number,
    step: number,
    last: number,
  ): number | undefined {
    const isFit = (turn: number): boolean =>
      this.loadAhead(x, y, heading + turn, step) <= this.width;
    const hardestRight = -step / (SEEKING_RADIUS * this.radius);
    let fit = Math.max(last, hardestRight);
    let unfit = fit;
    if (isFit(fit)) {
      for (; isFit((unfit = Math.max(hardestRight, fit - TURN_STEP))); fit = unfit)
        if (unfit === hardestRight) return unfit;
    } else {
      for (; !isFit((fit = unfit + TURN_STEP)); unfit = fit)
        if (fit > HARDEST_TURN) return undefined;
    }
    for (let round = 0; round < 4; round++) {
      const middle = (fit + unfit) / 2;
      if (isFit(middle)) fit = middle;
      else unfit = middle;
    }
    return fit;
  }

  /** The width of stock across the tool's front, at the end of a step; infinite if that is too near a wall. */
  private loadAhead(fromX: number, fromY: number, heading: number, step: number): number {
    const { cleared, walls, reach, front, skin } = this;
    const dx = Math.cos(heading);
    const dy = Math.sin(heading);
    const x = fromX + step * dx;
    const y = fromY + step * dy;
    if (walls.at(x, y) < skin || walls.at((x + fromX) / 2, (y + fromY) / 2) < skin / 2)
      return Infinity;
    let shares = 0;
    for (let at = 0, before = 0; at <= SAMPLES; at++) {
      const left = reach * ((2 * at) / SAMPLES - 1);
      const stock =
        cleared.at(x + front[at] * dx - left * dy, y + front[at] * dy + left * dx) -
        (1 + BLUR) * reach;
      if (at > 0 && (stock > 0 || before > 0))
        shares += stock > 0 && before > 0 ? 1 : Math.max(stock, before) / Math.abs(stock - before);
      before = stock;
    }
    return (shares * 2 * reach) / SAMPLES;
  }

  /** Gives the number of nodes that it cleared. */
  private cut(x0: number, y0: number, x1: number, y1: number): number {
    return this.cleared.approach(x0, y0, x1, y1, this.radius + this.walls.cell, this.reach);
  }

  /** The point of any path that is nearest to a place. */
  nearestTo(x: number, y: number): [x: number, y: number, distance: number] {
    let best: [number, number, number] = [x, y, Infinity];
    for (const { points } of this.peels) {
      for (let at = 0; at < points.length; at += 3) {
        const distance = length2(points[at] - x, points[at + 1] - y);
        if (distance < best[2]) best = [points[at], points[at + 1], distance];
      }
    }
    return best;
  }
}
