import { length2 } from '../../kernel/geometry/scalar.js';

/** Untangling costs the square of the stops, so more than this many keep their order. */
const MAX_STOPS = 3000;

interface Stop {
  readonly x: number;
  readonly y: number;
}

/** A short way through some places: always to the nearest, and then with every crossing undone. */
export function toured<Place extends Stop>(places: readonly Place[], start: Stop): Place[] {
  const tour = [...places];
  if (tour.length > MAX_STOPS) return tour;
  const gap = (a: Stop, b?: Stop): number => (b ? length2(a.x - b.x, a.y - b.y) : 0);
  for (let at = 0; at < tour.length; at++) {
    const from = tour[at - 1] ?? start;
    let nearest = at;
    for (let other = at + 1; other < tour.length; other++)
      if (gap(from, tour[other]) < gap(from, tour[nearest]) - 1e-9) nearest = other;
    [tour[at], tour[nearest]] = [tour[nearest], tour[at]];
  }
  for (let isShorter = true; isShorter;) {
    isShorter = false;
    for (let first = 0; first < tour.length; first++) {
      const before = tour[first - 1] ?? start;
      for (let last = first + 1; last < tour.length; last++) {
        const saved =
          gap(before, tour[first]) +
          gap(tour[last], tour[last + 1]) -
          gap(before, tour[last]) -
          gap(tour[first], tour[last + 1]);
        if (saved < 1e-6) continue;
        tour.splice(first, 0, ...tour.splice(first, last + 1 - first).reverse());
        isShorter = true;
      }
    }
  }
  return tour;
}
