import type { MeshRepairs } from './repair.js';

const DONE: Readonly<Record<keyof MeshRepairs, string>> = {
  welded: 'vertices welded across cracks',
  duplicates: 'repeated triangles removed',
  tJunctions: 'T-junctions closed',
  flipped: 'triangles turned over',
  holes: 'holes filled',
  bases: 'open sheets filled down to a flat base',
  degenerate: 'triangles with no area removed',
  crossed: 'triangles split where others met them',
  overlaps: 'overlapping patches removed',
  buried: 'buried patches removed',
};

export interface Repair {
  readonly kind: string;
  readonly count: number;
  readonly message: string;
}

export function repairsOf(counts: Partial<MeshRepairs>): Repair[] {
  return (Object.keys(DONE) as (keyof MeshRepairs)[]).flatMap((kind) => {
    const count = counts[kind] ?? 0;
    return count > 0 ? [{ kind, count, message: `${DONE[kind]}: ${count}` }] : [];
  });
}
