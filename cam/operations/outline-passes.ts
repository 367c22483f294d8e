// Taking a tool down one outline: ramps, tabs, leads and dog-bones.

import { GrowingArray } from '../../kernel/geometry/growing-array.js';
import { length2, range } from '../../kernel/geometry/scalar.js';
import { firstAtLeast } from '../../kernel/geometry/search.js';
import { type Point, pointAt } from '../../kernel/geometry/vector.js';
import {
  heading,
  dot2d,
  leftOf,
  toward,
  type Vec,
  cross2d,
} from '../../kernel/geometry/vector2.js';
import { type Cutter, arcDeviationFor } from '../cutter/cutter.js';
import { atHeight, helix, joinedPaths, segmentLength, type PassCircle } from '../toolpath/pass.js';
import { stepsDown } from './levels.js';

/** A corner that turns by less than 30° gets no dog-bone. */
const SHARP = Math.cos(Math.PI / 6);

/** A level path, with places on it known by their distance along it. */
export class Course {
  private readonly distances = [0];

  constructor(readonly points: Float64Array) {
    for (let at = 0; at < points.length - 3; at += 3)
      this.distances.push(this.distances[at / 3] + segmentLength(points, at));
  }

  get length(): number {
    return this.distances[this.distances.length - 1];
  }

  /** Past its end it goes round again. */
  at(distance: number): Vec {
    const { distances, points, length } = this;
    const within =
      distance > length || distance < 0
        ? distance - length * Math.floor(distance / length)
        : distance;
    const end = Math.max(1, Math.min(distances.length - 1, firstAtLeast(distances, within)));
    const share = (within - distances[end - 1]) / (distances[end] - distances[end - 1] || 1);
    const [from, to] = [pointAt(points, end - 1), pointAt(points, end)];
    return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  }

  /** The distances of its corners, over as many laps as it takes to go `far`. */
  cornersTo(far: number): number[] {
    return range(Math.ceil(far / this.length))
      .flatMap((lap) => this.distances.slice(0, -1).map((distance) => lap * this.length + distance))
      .filter((distance) => distance < far);
  }

  /** How nearly straight it is for a stretch round a place: 1 at best. */
  straightness(distance: number, reach: number): number {
    const [from, to] = [this.at(distance - reach), this.at(distance + reach)];
    return length2(to[0] - from[0], to[1] - from[1]) / (2 * reach);
  }

  /** The distance along it of the place nearest to a point, to within a tenth of a millimetre. */
  nearest([x, y]: Vec): { distance: number; gap: number } {
    let best = { distance: 0, gap: Infinity };
    for (let distance = 0; distance < this.length; distance += 0.1) {
      const place = this.at(distance);
      const gap = length2(place[0] - x, place[1] - y);
      if (gap < best.gap) best = { distance, gap };
    }
    return best;
  }
}

export interface Tabs {
  readonly centres: readonly Vec[];
  /** How far to each side of a centre the tool's axis stays up. */
  readonly reach: number;
  readonly top: number;
}

/** Evenly round a loop, each moved a little to where the loop is straightest. */
export function tabCentres(course: Course, count: number, reach: number): Vec[] {
  const fitting = Math.min(count, Math.floor(course.length / (4 * reach)));
  const pitch = course.length / fitting;
  return range(fitting).map((tab) => {
    const tries = [0, 1, -1, 2, -2, 3, -3].map((shift) => pitch * (tab + 0.5 + shift / 12));
    const score = (distance: number): number =>
      Number(course.straightness(distance, 1.5 * reach).toFixed(2));
    return course.at(
      tries.reduce((best, distance) => (score(distance) > score(best) ? distance : best)),
    );
  });
}

/** Goes `far` along a course at the heights that are given for each distance, and over any tab. */
function walk(
  course: Course,
  far: number,
  bends: readonly number[],
  heightAt: (distance: number) => number,
  tabs?: Tabs,
): Float64Array {
  const middles = (tabs?.centres ?? [])
    .map((centre) => course.nearest(centre))
    .filter(({ gap }) => gap < (tabs?.reach ?? 0))
    .map(({ distance }) => distance);
  const reach = tabs?.reach ?? 0;
  const spans = range(Math.ceil(far / course.length) + 2).flatMap((lap) =>
    middles.map((middle) =>
      [-reach, reach].map((side) => (lap - 1) * course.length + middle + side),
    ),
  );
  const stops = [...new Set([...course.cornersTo(far), ...bends, ...spans.flat(), far])]
    .filter((distance) => distance >= 0 && distance <= far)
    .sort((a, b) => a - b);
  const points = new GrowingArray();
  stops.slice(1).forEach((to, at) => {
    const from = stops[at];
    const floor =
      tabs && spans.some(([start, end]) => start < (from + to) / 2 && (from + to) / 2 < end)
        ? tabs.top
        : -Infinity;
    const start = Math.max(floor, heightAt(from));
    if (points.length === 0 || points.values[points.length - 1] !== start)
      points.push3(...course.at(from), start);
    points.push3(...course.at(to), Math.max(floor, heightAt(to)));
  });
  return points.toArray();
}

/** Round and round a loop, ramping down by a step on each lap, and on until the last ramp is cut away. */
export function spiralDown(
  course: Course,
  top: number,
  bottom: number,
  step: number,
  slope: number,
  tabs?: Tabs,
): Float64Array {
  const { length } = course;
  // A very short loop is ramped more steeply than asked, or it would take hundreds of laps.
  const levels = stepsDown(top, bottom, Math.min(step, Math.max(length * slope, step / 8)));
  const drop = (top - bottom) / levels.length;
  const ramp = Math.min(length, drop / slope);
  const heightAt = (distance: number): number => {
    const lap = Math.floor(distance / length);
    return Math.max(bottom, top - drop * (lap + Math.min(1, (distance - lap * length) / ramp)));
  };
  return walk(
    course,
    levels.length * length + ramp,
    levels.map((_, lap) => lap * length + ramp),
    heightAt,
    tabs,
  );
}

export function lapAt(course: Course, z: number, tabs?: Tabs): Float64Array {
  return walk(course, course.length, [], () => z, tabs);
}

export interface Leads {
  readonly start: Point;
  readonly leadIn: Float64Array;
  readonly leadOut: Float64Array;
  readonly circle: PassCircle;
}

/** The same loop from the middle of its straightest stretch, and quarter circles onto and off it where they fit. */
export function withLeads(
  course: Course,
  radius: number,
  cutter: Cutter,
  tabs?: Tabs,
): Leads | undefined {
  const z = course.points[2];
  const isOnTab = ([x, y]: Vec): boolean =>
    tabs?.centres.some(
      (centre) => length2(centre[0] - x, centre[1] - y) < tabs.reach + 2 * radius,
    ) ?? false;
  const starts = range(24)
    .map((at) => (course.length * at) / 24)
    .filter((distance) => !isOnTab(course.at(distance)))
    .sort((a, b) => course.straightness(b, radius) - course.straightness(a, radius));
  for (const size of [radius, radius / 2, radius / 4]) {
    for (const distance of starts) {
      const place = course.at(distance);
      const left = leftOf(heading(place, course.at(distance + 0.01)));
      const angle = Math.atan2(-left[1], -left[0]);
      const centre = toward(place, left, size);
      const [leadIn, leadOut] = [angle - Math.PI / 2, angle].map((from) =>
        helix(centre, size, [z, z], 0.25, arcDeviationFor(cutter.index), from),
      );
      if (isClear(cutter, leadIn) && isClear(cutter, leadOut))
        return {
          start: [...place, z],
          leadIn,
          leadOut,
          circle: { centre, radius: size, role: 'lead' },
        };
    }
  }
  return undefined;
}

function isClear(cutter: Cutter, points: Float64Array): boolean {
  return range(points.length / 3 - 1).every(
    (at) => cutter.lift(...pointAt(points, at), ...pointAt(points, at + 1)) === 0,
  );
}

export function ledAt(leads: Leads, lap: Float64Array, z: number): Float64Array {
  return joinedPaths([
    atHeight(leads.leadIn, z).subarray(0, -3),
    lap,
    atHeight(leads.leadOut, z).subarray(3),
  ]);
}

/** What a dog-bone is cut with, and into. `needle` gives the part's height at a place. */
export interface Cornering {
  readonly radius: number;
  readonly leave: number;
  readonly needle: Cutter;
}

/**
 * At each sharp inside corner of a loop that keeps the part on its right: from the corner of the
 * path, out along the bisector, until the tool's rim reaches the corner of the part.
 */
export function dogBonesOf(
  loop: Float64Array,
  { radius, leave, needle }: Cornering,
): { at: number; spur: Float64Array }[] {
  const course = new Course(loop);
  const reach = radius / 20;
  const turns = course.cornersTo(course.length).map((distance) => {
    const place = course.at(distance);
    const [before, after] = [
      heading(course.at(distance - reach), place),
      heading(place, course.at(distance + reach)),
    ];
    return {
      distance,
      place,
      before,
      after,
      cosine: cross2d(before, after) > 0 ? dot2d(before, after) : 1,
    };
  });
  const apart = (a: number, b: number): number =>
    Math.min(Math.abs(a - b), course.length - Math.abs(a - b));
  const sharp = turns
    .map((turn, at) => ({ ...turn, at }))
    .filter(({ cosine }) => cosine < SHARP && cosine > -SHARP)
    .sort((a, b) => a.cosine - b.cosine);
  return sharp
    .filter((turn, rank) =>
      sharp.slice(0, rank).every((other) => apart(other.distance, turn.distance) > 2 * reach),
    )
    .flatMap(({ at, place, before, after, cosine }) => {
      const bisector = heading(after, before);
      const gap = radius / Math.sqrt((1 + cosine) / 2) - radius;
      // A path also turns sharply round a small bore, where the tool leaves no corner to take out.
      if (needle.drop(...toward(place, bisector, radius + leave + gap / 4), -Infinity) > loop[2])
        return [];
      const tip = toward(place, bisector, gap);
      return { at, spur: Float64Array.of(...place, loop[2], ...tip, loop[2]) };
    });
}

export function withDogBones(loop: Float64Array, cornering: Cornering): Float64Array {
  const spurs = new Map(dogBonesOf(loop, cornering).map(({ at, spur }) => [at, spur]));
  return joinedPaths(
    range(loop.length / 3).flatMap((at) => [spurs.get(at) ?? [], pointAt(loop, at)]),
  );
}
