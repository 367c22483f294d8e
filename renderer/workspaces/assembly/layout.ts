import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { placedBack, placedBy, turnedBack, turnedBy } from '../../../kernel/assembly/poses.js';
import { sizeOf } from '../../../kernel/geometry/box.js';
import { hullOf } from '../../../kernel/geometry/planar/hull.js';
import { range } from '../../../kernel/geometry/scalar.js';
import { minBy } from '../../../kernel/geometry/search.js';
import { type Point, pointAt } from '../../../kernel/geometry/vector.js';
import type { Vec } from '../../../kernel/geometry/vector2.js';
import { nudged } from '../../model/nudging.js';
import { useDocument } from '../../project/document.js';
import { type ShownPart, useAssembly } from './assembly.js';
import { isUnder, joined, memberAt, sharedDepth } from './members.js';

/** A part within this many millimetres of a panel's plane stands on it. */
const STANDING = 1;

export interface Footprint {
  readonly path: string;
  /** The member that moves with it: the largest that does not also hold the panel. */
  readonly mover: string;
  readonly outline: readonly Vec[];
  readonly clashes: boolean;
}

/** Shows one part as a panel, seen square on, with the footprints of what stands on either side of it. */
export const useLayout = defineStore('layout', () => {
  const [assembly, document] = [useAssembly(), useDocument()];
  const path = ref<string>();
  const panel = computed(() => assembly.parts.find((part) => part.path === path.value));
  /** The panel's own axes: across, up, and then the one along which it is thinnest. */
  const axes = computed(() => {
    const sides = panel.value ? sizeOf(panel.value.body.bounds) : [1, 1, 0];
    const thin = sides.lastIndexOf(Math.min(...sides));
    return [(thin + 1) % 3, (thin + 2) % 3, thin];
  });

  function seen(place: Point): Point {
    const own = panel.value ? placedBack(panel.value.pose, place) : place;
    return pointAt(
      axes.value.map((axis) => own[axis]),
      0,
    );
  }

  function footprintOf({ path: own, pose, body }: ShownPart, under: ShownPart): Footprint | [] {
    const { positions } = body.shading;
    const points = range(positions.length / 3).map((at) =>
      seen(placedBy(pose, pointAt(positions, at))),
    );
    const [low, high] = under.body.bounds.map((corner) => corner[axes.value[2]]);
    const isOn =
      points.some(([, , up]) => up < high + STANDING) &&
      points.some(([, , up]) => up > low - STANDING);
    if (!isOn) return [];
    return {
      path: own,
      mover: joined(...own.split('/').slice(0, sharedDepth(own, under.path) + 1)),
      outline: hullOf(points.map(([x, y]) => [x, y])),
      clashes: assembly.clashes.some(({ a, b }) => a === own || b === own),
    };
  }

  const footprints = computed(() => {
    const under = panel.value;
    const shown = assembly.parts.filter((part) => part === under || assembly.isShown(part.path));
    return under ? shown.flatMap((part) => footprintOf(part, under)) : [];
  });

  /** Opens the layout on the part that is chosen, or else on the one that most others touch. */
  async function open(): Promise<void> {
    await assembly.settled();
    const touches = (own: string): number =>
      assembly.view.pairs.filter(({ a, b }) => a === own || b === own).length;
    const chosen = assembly.parts.filter((part) =>
      assembly.chosen.some((top) => isUnder(part.path, top)),
    );
    const busy = chosen.filter((part) => touches(part.path) > 1);
    path.value = minBy(
      busy.length > 0 ? busy : assembly.parts,
      (part) => -touches(part.path),
    )?.path;
  }

  /** Gives a way to move a member from where it is now. Its moves are made one at a time, and are one step to undo. */
  function beginMove(mover: string): (by: Vec) => Promise<void> {
    const start = memberAt(assembly.saved, mover).at ?? [0, 0, 0];
    const [outer, under] = [assembly.placements.get(mover)?.outerPose, panel.value?.pose];
    const before = document.past.at(-1);
    let [latest, isBusy]: [Vec | undefined, boolean] = [undefined, false];
    return async (by) => {
      latest = by;
      if (isBusy || !outer || !under) return;
      isBusy = true;
      try {
        for (let move: Vec | undefined; (move = latest);) {
          latest = undefined;
          const steps = move;
          const own = pointAt(
            range(3).map((axis) => steps[axes.value.indexOf(axis)] ?? 0),
            0,
          );
          const shift = turnedBack(outer, turnedBy(under, own));
          await assembly.edit(`moving ${mover}`, (saved) => {
            const [x, y, z] = start.map((value, axis) => nudged(value, shift[axis]));
            memberAt(saved, mover).at = [x, y, z];
          });
          const first = document.past[before ? document.past.indexOf(before) + 1 : 0];
          if (first) await document.squashFrom(first);
          await assembly.settled();
        }
      } finally {
        isBusy = false;
      }
    };
  }

  return { path, panel, footprints, seen, open, beginMove };
});
