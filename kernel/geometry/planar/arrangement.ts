import { InputError, quote } from '../../errors/input-error.js';
import { DisjointSets } from '../disjoint-sets.js';
import { addTo } from '../lists.js';
import { range } from '../scalar.js';
import { minBy } from '../search.js';
import { angleOf, areaOf, encloses, extentOf, wrapped, type Vec } from '../vector2.js';
import { directionOn, flattened, pointOn, reversed } from './curve.js';
import { piecesOf, type NamedCurve, type Piece } from './pieces.js';

/** Pieces end to end, with the inside on their left. */
export type Loop = readonly Piece[];

/** One connected area: its outside, and then its holes. */
export type PlanarFace = readonly Loop[];

/** An area that curves close in, and that none crosses. */
export interface Cell {
  /** The curves round it, each with the side that it is on, as in `3+ 4+ 7-`. */
  readonly name: string;
  /** Whether it lies inside an even number of separate outlines, and so is solid unless the user says otherwise. */
  readonly isFilled: boolean;
  readonly halves: readonly number[];
}

const CHORD = 1e-3;

export function polygonOf(loop: Loop, chordTolerance: number, phase = 0): Vec[] {
  return loop.flatMap(({ segment }) => flattened(segment, chordTolerance, phase).slice(0, -1));
}

interface Ring {
  readonly halves: readonly number[];
  readonly loop: Loop;
  readonly polygon: readonly Vec[];
  readonly box: readonly [Vec, Vec];
  readonly area: number;
}

/** The cells into which curves part a plane. Piece n has two halves: 2n runs with it, and 2n + 1 against it. */
export class Arrangement {
  readonly cells: readonly Cell[];
  private readonly halves: Piece[];
  /** For each half, the next one clockwise that leaves the same node. */
  private readonly clockwise: number[] = [];

  constructor(private readonly curves: readonly NamedCurve[]) {
    this.halves = piecesOf(curves).flatMap((piece) => [
      piece,
      { ...piece, segment: reversed(piece.segment), from: piece.to, to: piece.from },
    ]);
    const leaving = new Map<number, number[]>();
    this.halves.forEach(({ from }, half) => addTo(leaving, from, half));
    for (const fan of leaving.values()) {
      fan.sort((a, b) => this.compare(a, b));
      fan.forEach((half, at) => (this.clockwise[half] = fan.at(at - 1) as number));
    }
    this.cells = this.findCells();
  }

  /** The cell that a saved name means: the one that is on the same sides of those of its curves that remain. */
  cellNamed(name: string): Cell {
    const exact = this.cells.find((cell) => cell.name === name);
    if (exact) return exact;
    const ids = new Set(this.curves.map(({ id }) => id));
    const sides = name
      .split(' ')
      .filter((side) => side.startsWith('#') || ids.has(side.slice(0, -1)));
    const like = this.cells.filter((cell) =>
      sides.every((side) => cell.name.split(' ').includes(side)),
    );
    if (sides.length > 0 && like.length === 1) return like[0];
    throw new InputError(
      `the region ${quote(name)} is gone from its sketch, or has been divided. Pick the regions again.`,
    );
  }

  /** What some cells cover together. Borders between them, and curves that close nothing, are left out. */
  patchesOf(cells: readonly Cell[]): PlanarFace[] {
    const inside = new Set(cells.flatMap(({ halves }) => halves));
    const rings = this.ringsOf(new Set([...inside].filter((half) => !inside.has(half ^ 1))));
    const patches = new Map(
      rings.filter(({ area }) => area > 0).map((ring) => [ring, [ring.loop]]),
    );
    for (const hole of rings.filter(({ area }) => area < 0))
      patches.get(smallestRound(hole, [...patches.keys()]) as Ring)?.push(hole.loop);
    return [...patches.values()];
  }

  /** By direction; and of two that leave at a tangent, the one that bends more to the left is later. */
  private compare(a: number, b: number): number {
    const [first, second] = [a, b].map((half) => {
      const { segment } = this.halves[half];
      // The odd offset keeps the seam of the angle away from any likely direction.
      return {
        angle: wrapped(angleOf(directionOn(segment, 0)) + 0.1234567),
        bend: segment.kind === 'arc' ? Math.sign(segment.sweep) / segment.radius : 0,
      };
    });
    return Math.abs(first.angle - second.angle) > 1e-4 || first.bend === second.bend
      ? first.angle - second.angle
      : first.bend - second.bend;
  }

  private ringsOf(left: Set<number>): Ring[] {
    const members = new Set(left);
    const rings: Ring[] = [];
    for (const first of left) {
      const halves: number[] = [];
      for (let half = first; left.delete(half);) {
        halves.push(half);
        half = this.clockwise[half ^ 1];
        while (!members.has(half)) half = this.clockwise[half];
      }
      const loop = halves.map((half) => this.halves[half]);
      const polygon = loop.flatMap((piece) =>
        polygonOf(
          [piece],
          piece.segment.kind === 'arc' ? CHORD * Math.max(0.1, piece.segment.radius / 10) : CHORD,
        ),
      );
      rings.push({ halves, loop, polygon, box: extentOf(polygon), area: areaOf(polygon) });
    }
    return rings;
  }

  private findCells(): Cell[] {
    const rings = this.ringsOf(new Set(range(this.halves.length)));
    const groups = new DisjointSets(
      this.halves.reduce((maximum, { from }) => Math.max(maximum, from + 1), 0),
    );
    for (const { from, to } of this.halves) groups.join(from, to);
    const groupOf = ({ loop }: Ring): number => groups.find(loop[0].from);
    const insides = rings.filter(({ area }) => area > 1e-8);
    const holes = new Map<Ring, Ring[]>();
    const parents = new Map<number, Ring>();
    for (const outside of rings.filter(({ area }) => area < -1e-8)) {
      const parent = smallestRound(outside, insides, (ring) => groupOf(ring) !== groupOf(outside));
      if (!parent) continue;
      addTo(holes, parent, outside);
      parents.set(groupOf(outside), parent);
    }
    const counts = new Map<string, number>();
    return insides.map((ring) => {
      let isFilled = true;
      for (let outer = parents.get(groupOf(ring)); outer; outer = parents.get(groupOf(outer)))
        isFilled = !isFilled;
      const name = this.nameOf(ring);
      const count = counts.set(name, (counts.get(name) ?? 0) + 1).get(name);
      return {
        name: count === 1 ? name : `${name} #${count}`,
        isFilled,
        halves: [ring, ...(holes.get(ring) ?? [])].flatMap(({ halves }) => halves),
      };
    });
  }

  private nameOf({ halves }: Ring): string {
    const members = new Set(halves);
    const sides = halves
      .filter((half) => !members.has(half ^ 1))
      .map((half) => `${this.halves[half].id}${half % 2 ? '-' : '+'}`);
    return [...new Set(sides)]
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .join(' ');
  }
}

function smallestRound(
  inner: Ring,
  outers: readonly Ring[],
  mayBe: (ring: Ring) => boolean = () => true,
): Ring | undefined {
  const point = pointOn(inner.loop[0].segment, 0.37);
  const isInBox = ({ box: [low, high] }: Ring): boolean =>
    point[0] >= low[0] && point[0] <= high[0] && point[1] >= low[1] && point[1] <= high[1];
  const round = outers.filter(
    (ring) =>
      isInBox(ring) && ring.area > -inner.area && mayBe(ring) && encloses(ring.polygon, point),
  );
  return minBy(round, ({ area }) => area);
}
