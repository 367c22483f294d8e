import { describe, expect, it } from 'vitest';
import { BoxTree, NO_GROUP } from '../../../kernel/geometry/box-tree.js';
import { seeded } from '../../support/shapes.js';

const AXES = [0, 1, 2];
const listOf = (length, make) => Array.from({ length }, (_, at) => make(at));
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

/** Whole-number boxes often touch, coincide or are flat. */
const onGrid = (random) => {
  const low = AXES.map(() => Math.floor(12 * random()));
  return [...low, ...low.map((side) => side + Math.floor(4 * random() ** 2))];
};
/** Nearly all of these fall into one cell of the Morton grid. */
const crowded = (random, at) => (at === 0 ? [0, 0, 0, 1e5, 1e5, 1] : onGrid(random));
const loose = (random) => {
  const low = AXES.map(() => 12 * random());
  return [...low, ...low.map((side) => side + 6 * random() ** 4)];
};

const gapOf = (a, b) =>
  Math.hypot(...AXES.map((axis) => Math.max(0, a[axis] - b[axis + 3], b[axis] - a[axis + 3])));

/** A ray enters a box through one of its six sides. */
function hitOf(box, from, direction) {
  const hits = box.map((side, at) => {
    const reach = (side - from[at % 3]) / direction[at % 3];
    const place = AXES.map((axis) => from[axis] + reach * direction[axis]);
    return reach > 0 && gapOf(box, [...place, ...place]) < 1e-12 ? reach : Infinity;
  });
  return Math.min(...hits);
}

describe.each([
  ['no boxes', 0, loose],
  ['one box', 1, loose],
  ['loose boxes', 200, loose],
  ['boxes on a grid', 200, onGrid],
  ['one box many times', 200, () => [1, 1, 1, 2, 2, 2]],
  ['small boxes beside a large one', 200, crowded],
])('a tree of %s', (_, count, make) => {
  const random = seeded(count + 1);
  const boxes = listOf(count, (at) => make(random, at));
  const packed = Float64Array.from(boxes.flat());
  const items = [...boxes.keys()];
  const trees = [new BoxTree(packed), new BoxTree(packed, { refine: true })];

  it('finds the boxes that touch a box', () => {
    for (const box of listOf(30, () => onGrid(random)))
      for (const tree of trees) {
        const found = [];
        tree.forEachTouching(Float64Array.from(box), (item) => found.push(item));
        expect(sorted(found)).toEqual(items.filter((item) => gapOf(boxes[item], box) === 0));
      }
  });

  it('finds each touching pair of its members once, but none within a group', () => {
    const members = items.filter((item) => item % 5 !== 4);
    const groups = Int32Array.from(boxes, ([x]) => (random() < 0.2 ? NO_GROUP : x / 4));
    for (const groupOf of [undefined, groups]) {
      const isClear = (a, b) => groupOf && groupOf[a] === groupOf[b] && groupOf[a] !== NO_GROUP;
      const found = [];
      new BoxTree(packed, { members: Uint32Array.from(members) }).forEachPair(
        (a, b) => found.push(Math.min(a, b) * count + Math.max(a, b)),
        groupOf,
      );
      const wanted = members.flatMap((a) =>
        members
          .filter((b) => a < b && !isClear(a, b) && gapOf(boxes[a], boxes[b]) === 0)
          .map((b) => a * count + b),
      );
      expect(sorted(found)).toEqual(wanted);
    }
  });

  it('finds the first hit of a ray, even one that runs along the sides of boxes', () => {
    for (let ray = 0; ray < 60; ray++) {
      const from = onGrid(random).slice(0, 3);
      const direction = AXES.map((axis) =>
        ray % 2 ? random() - 0.5 : Number(axis === ray % 3) * (ray % 4 ? 1 : -1),
      );
      const hits = boxes.map((box) => hitOf(box, from, direction));
      for (const tree of trees)
        expect(tree.castRay(from, direction, (item, limit) => Math.min(limit, hits[item]))).toBe(
          Math.min(...hits),
        );
    }
  });

  it('finds the nearest corner to a place', () => {
    for (const place of listOf(30, () => AXES.map(() => 20 * random() - 4))) {
      const gaps = boxes.map((box) => Math.hypot(...AXES.map((axis) => box[axis] - place[axis])));
      for (const tree of trees)
        expect(tree.nearest(place, (item, limit) => Math.min(limit, gaps[item]))).toBeCloseTo(
          Math.min(...gaps),
          12,
        );
    }
  });

  it('finds the nearest pair with another tree, within a limit', () => {
    const others = listOf(40, () => loose(random).map((side, at) => side - (at % 3 ? 0 : 19)));
    const other = new BoxTree(Float64Array.from(others.flat()));
    const minimum = Math.min(...boxes.flatMap((a) => others.map((b) => gapOf(a, b))));
    const measure = (a, b, limit) => Math.min(limit, gapOf(boxes[a], others[b]));
    for (const tree of trees) {
      expect(tree.nearestPair(other, Infinity, measure)).toBeCloseTo(minimum, 12);
      expect(tree.nearestPair(other, 0.5, measure)).toBe(0.5);
    }
  });
});
