// Triangles stray to both sides of a curved face, so a contact near the tolerance is in doubt.

import { finerPart, type Part } from '../setup/part.js';
import { meshToleranceOf } from '../setup/tolerance.js';
import { findContacts, type ObstacleCheck } from './obstacle-check.js';
import { buildObstacleTree } from './obstacle-tree.js';

/** A doubt is settled on triangles that keep within this share of the tolerance. */
const FINE_SHARE = 0.02;

/**
 * For a segment that the first check suspects, this gives the check that convicts it, if any does.
 * The finer triangles are made only when a doubt first arises.
 */
export function secondLook(
  first: ObstacleCheck,
  part: Part,
  tolerance: number,
): (segment: number) => ObstacleCheck | undefined {
  const { deviation = 0 } = part;
  if (deviation === 0) return () => first;
  const beyondDoubt = { ...first, tolerance: tolerance + deviation };
  const convicts = (check: ObstacleCheck, segment: number): boolean =>
    findContacts.run(check, [segment, segment + 1]).length > 0;
  const finer = (): ObstacleCheck => {
    const fine = finerPart(part, FINE_SHARE * tolerance);
    return {
      ...first,
      tree: buildObstacleTree(fine),
      tolerance: meshToleranceOf(tolerance, fine.deviation),
    };
  };
  let second: ObstacleCheck | undefined;
  return (segment) => {
    if (convicts(beyondDoubt, segment)) return first;
    second ??= finer();
    return convicts(second, segment) ? second : undefined;
  };
}
