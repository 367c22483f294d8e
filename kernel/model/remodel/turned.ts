import { directionIn, frameThrough } from '../../geometry/frame.js';
import { range } from '../../geometry/scalar.js';
import { cross } from '../../geometry/vector.js';
import { polar } from '../../geometry/vector2.js';
import { Layout } from '../../scan/layout.js';
import {
  AXIS_TRACE,
  outlineThrough,
  runsOf,
  sectionThrough,
  projectionAbout,
} from '../../scan/profiles.js';
import { type FoundHole, outlineOfHole } from '../../scan/recognise.js';
import type { Analytic } from '../../solid/surface.js';
import { revolveInto, Script } from './script.js';

/** A part that is all about one axis, but for some holes: one revolved profile. It says whether it was that. */
export function writeTurned(script: Script, layout: Layout, holes: readonly FoundHole[]): boolean {
  const inHoles = new Set(holes.flatMap(({ surfaces }) => surfaces));
  const axis = layout.all
    .filter((region) => !inHoles.has(region))
    .flatMap((region) => layout.axisOf(region) ?? [])[0];
  if (!axis) return false;
  const others = holes.filter(
    ({ surfaces }) => !surfaces.every((region) => layout.isAbout(region, axis)),
  );
  const drilled = new Set(others.flatMap(({ surfaces }) => surfaces));
  if (!layout.all.every((region) => drilled.has(region) || layout.isAbout(region, axis)))
    return false;

  const [sight, frame] = [projectionAbout(axis), frameThrough(axis.point, axis.direction)];
  for (const turn of range(24)) {
    // A half plane that misses every hole.
    const outward = directionIn(frame, polar([0, 0], 1, 0.1 + 2.4 * turn));
    const plane = {
      origin: axis.point,
      x: outward,
      y: axis.direction,
      normal: cross(outward, axis.direction),
    };
    const loops = sectionThrough(layout.segmentation, plane)
      .filter((loop) => loop.some(({ at }) => at[0] > 0))
      .map((loop) =>
        runsOf(
          loop.map(({ region, at }) => (at[0] > 0 ? { region, at } : { region: ON_AXIS, at })),
          layout.segmentation.isExport,
        ),
      );
    if (loops.flat().some(({ region }) => drilled.has(region))) continue;
    const outlines = loops.map((runs) =>
      outlineThrough(
        runs.map(({ region, points }) => ({
          points,
          trace:
            region === ON_AXIS ? AXIS_TRACE : sight.traceOf(layout.surfaceOf(region) as Analytic),
        })),
        layout.tolerance,
      ),
    );
    revolveInto(script, 'turned', 'add', axis, outlines);
    writeHoles(script, layout, others);
    return true;
  }
  return false;
}

/** Stands for whatever lies beyond the axis. */
const ON_AXIS = -1;

export function writeHoles(script: Script, layout: Layout, holes: readonly FoundHole[]): void {
  for (const hole of holes)
    revolveInto(script, 'hole', 'cut', { point: hole.point, direction: hole.axis }, [
      outlineOfHole(layout, hole),
    ]);
}
