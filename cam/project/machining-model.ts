// A project is built a second time for machining, with triangles as fine as the tolerance needs.

import { type Box, boundsOf, sizeOf } from '../../kernel/geometry/box.js';
import { addTo } from '../../kernel/geometry/lists.js';
import { length3 } from '../../kernel/geometry/scalar.js';
import { type Point, pointAt, times } from '../../kernel/geometry/vector.js';
import type { Rebuilt } from '../../kernel/model/history.js';
import { NANOMETRES, type Solid } from '../../kernel/solid/solid.js';
import { chordToleranceFor } from '../setup/tolerance.js';
import type { Project } from './project.js';

/** A face is the same one if its bounds shift by no more than this share of their size. */
const MAX_SHIFT = 0.1;

/** Builds a project's model, with its own chord tolerance unless it is given another. */
export type Build = (chordTolerance?: number) => Promise<Rebuilt>;

/**
 * A model that is not the same when it is built so finely is cut as it is shown. Its part then
 * measures the larger deviation, and the verdict warns of that.
 */
export async function builtForMachining(
  project: Project,
  build: Build,
  tolerance?: number,
): Promise<Rebuilt> {
  const [shown, needed] = [await build(), chordToleranceFor(tolerance)];
  if (shown.failures.length > 0 || shown.chordTolerance <= needed) return shown;
  const fine = await build(needed);
  return fine.failures.length === 0 && namesAgree(project, shown, fine) ? fine : shown;
}

/** Some faces are numbered in the order of their triangles, so a name could come to mean another face. */
function namesAgree({ features, setups }: Project, shown: Rebuilt, fine: Rebuilt): boolean {
  const names = new Set(textsIn([features, setups]));
  return [...shown.solids].every(([body, solid]) => {
    const other = fine.solids.get(body) as Solid;
    if (other === solid) return true;
    const found = boundsOfFaces(other, names);
    return [...boundsOfFaces(solid, names)].every(([name, box]) => {
      const size = sizeOf(box);
      // Where a face runs out at a tangent, its end moves by the root of the chord tolerance.
      const slip = Math.sqrt(2 * length3(...size) * shown.chordTolerance);
      const isNear = (corner: Point, at: number): boolean =>
        corner.every(
          (value, axis) => Math.abs(value - box[at][axis]) <= slip + MAX_SHIFT * size[axis],
        );
      return found.get(name)?.every(isNear);
    });
  });
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(textsIn) : [];
}

function boundsOfFaces(
  { positions, triangles, faces, faceOf }: Solid,
  names: ReadonlySet<string>,
): Map<string, Box> {
  const isNamed = faces.map(({ name }) => names.has(name));
  const corners = new Map<string, Point[]>();
  triangles.forEach((vertex, corner) => {
    const face = faceOf[Math.floor(corner / 3)];
    if (isNamed[face])
      addTo(corners, faces[face].name, times(pointAt(positions, vertex), 1 / NANOMETRES));
  });
  return new Map([...corners].map(([name, points]) => [name, boundsOf(points.flat())]));
}
