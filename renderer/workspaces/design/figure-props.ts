import { Box3, Group, LineSegments, Points } from 'three';
import { placeIn } from '../../../kernel/geometry/frame.js';
import { clamp, length3, range } from '../../../kernel/geometry/scalar.js';
import { add, along, pointAt, subtract, times, unit } from '../../../kernel/geometry/vector.js';
import type { FigureView } from '../../../kernel/model/figure-view.js';
import type { SketchView } from '../../../main/api/views.js';
import { cloudMaterial, COLOURS, lineMaterial } from '../../viewport/materials.js';
import { typicalMaximum } from '../../viewport/quality.js';
import { boldLines, box3, geometryOf, segmentsOf } from '../../viewport/shapes.js';
import { COARSE, FINE } from '../../viewport/stage.js';

// These props show curves, their combs, and the data that curves and surfaces were fitted to.

export function curvesProp(figures: readonly FigureView[]): (Group & { bounds: Box3 }) | undefined {
  const own = figures.filter(({ curves }) => curves.length > 0);
  if (own.length === 0) return undefined;
  const group = new Group().add(
    boldLines(segmentsOf(own.flatMap(({ curves }) => curves)), COLOURS.accent, 2),
  );
  return Object.assign(group, {
    bounds: own.reduce((box, { bounds }) => box.union(box3(bounds)), new Box3()),
  });
}

/** A sketch has only chords, so its curvature is that of the circle through each three points. */
export function combsOfSketch({ curves, frame }: SketchView): Float32Array[] {
  return curves.map(({ points: flat }) => {
    const points = range(flat.length / 2).map((at) =>
      placeIn(frame, [flat[2 * at], flat[2 * at + 1]]),
    );
    const teeth = points.slice(1, -1).flatMap((point, at) => {
      const [before, after] = [points[at], points[at + 2]].map((other) => subtract(other, point));
      const curvature = times(
        add(unit(before), unit(after)),
        2 / (length3(...before) + length3(...after)),
      );
      return [...point, ...curvature];
    });
    return Float32Array.from(teeth);
  });
}

/** Teeth point away from the centre of curvature. Nearly all are shorter than `reach`. */
export function combsProp(combs: readonly Float32Array[], reach: number): LineSegments {
  const teeth = combs.map((comb) =>
    range(comb.length / 6).map((at) => [pointAt(comb, 2 * at), pointAt(comb, 2 * at + 1)]),
  );
  const scale = reach / typicalMaximum(teeth.flat().map(([, curvature]) => length3(...curvature)));
  const ends = teeth.flatMap((own) => {
    const tips = own.map(([root, curvature]) =>
      along(root, curvature, -Math.min(scale, (3 * reach) / length3(...curvature))),
    );
    return own.flatMap(([root], at) => [
      ...root,
      ...tips[at],
      ...tips[at],
      ...(tips[at + 1] ?? tips[at]),
    ]);
  });
  return new LineSegments(geometryOf(Float32Array.from(ends)), lineMaterial(COLOURS.feed, 0.8));
}

/** While the view moves, it shows no more points than this. */
const MAX_MOVING = 150_000;

/** Points are shaded by height, so that their shape can be made out. */
export function cloudsProp(figures: readonly FigureView[]): (Group & { bounds: Box3 }) | undefined {
  const own = figures.filter(({ cloud }) => cloud);
  if (own.length === 0) return undefined;
  const group = new Group();
  for (const { cloud = new Float32Array(), bounds } of own) {
    const count = cloud.length / 3;
    const material = cloudMaterial(bounds, clamp(500 / Math.sqrt(count), 1.5, 5));
    const levels = count > MAX_MOVING ? [FINE, COARSE] : [0];
    for (const layer of levels) {
      const shown =
        layer === COARSE
          ? new Float32Array(3 * MAX_MOVING).map(
              (_, at) =>
                cloud[3 * Math.floor((Math.floor(at / 3) * count) / MAX_MOVING) + (at % 3)],
            )
          : cloud;
      const points = new Points(geometryOf(shown), material);
      points.layers.set(layer);
      group.add(points);
    }
  }
  return Object.assign(group, {
    bounds: own.reduce((box, { bounds }) => box.union(box3(bounds)), new Box3()),
  });
}
