import { outlineOfFace, outlineOfSection, pathsOf } from '../drafting/outlines.js';
import { threeViews } from '../drafting/three-views.js';
import { InputError, quote } from '../errors/input-error.js';
import { drawingWriter } from '../formats/drawings/drawing-files.js';
import type { Path } from '../formats/drawings/join.js';
import { writePdf } from '../formats/drawings/pdf.js';
import type { Frame } from '../geometry/frame.js';
import { meshOf, type Solid } from '../solid/solid.js';
import { ownerOf } from '../solid/topology/lookups.js';
import { unionOf } from './bodies.js';
import type { Rebuilt } from './history.js';

/** What a DXF or an SVG is to show. */
export type Outlined =
  | { readonly sketch: string }
  | { readonly face: string; readonly bodies: readonly string[] }
  | { readonly section: Frame; readonly bodies: readonly string[] };

/** A PDF sheet of three views. */
export interface Viewed {
  readonly title: string;
  readonly unit: 'mm' | 'in';
  readonly bodies: readonly string[];
}

export function outlinesOf(rebuilt: Rebuilt, subject: Outlined): readonly Path[] {
  if ('section' in subject)
    return outlineOfSection(unionOf(rebuilt, subject.bodies), subject.section);
  if ('face' in subject) {
    const bodies = subject.bodies.flatMap((name): Solid | [] => rebuilt.solids.get(name) ?? []);
    return outlineOfFace(ownerOf(bodies, subject.face), subject.face);
  }
  const sheet = rebuilt.sketches.get(subject.sketch)?.sheet;
  if (!sheet) {
    const known = [...rebuilt.sketches.keys()].join(', ') || 'none';
    throw new InputError(`there is no sketch ${quote(subject.sketch)}. It has: ${known}.`);
  }
  if (sheet.curves.length > 0) return pathsOf(sheet.curves.map(({ curve }) => curve));
  throw new InputError(`the sketch ${quote(subject.sketch)} is empty. Draw in it first.`);
}

/** The bytes of a drawing. For outlines, the file's extension picks the format. */
export async function drawn(
  rebuilt: Rebuilt,
  subject: Outlined | Viewed,
  file: string,
  chordTolerance: number,
): Promise<Uint8Array> {
  if (!('title' in subject)) return drawingWriter(file)(outlinesOf(rebuilt, subject));
  const solid = unionOf(rebuilt, subject.bodies);
  return writePdf(
    threeViews({ ...solid, ...meshOf(solid) }, subject.title, subject.unit, chordTolerance),
  );
}
