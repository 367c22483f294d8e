import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { isMouldProgram } from '../../cam/project/mould/mould-files.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { formatByName } from '../../kernel/formats/meshes/mesh-files.js';
import { isCloud } from '../../kernel/formats/points/point-files.js';
import type { Chosen } from '../api/api.js';
import type { FileKind } from '../api/forms.js';
import { headOf, readBytes } from '../files/files.js';
import { isProject } from '../project/project-file.js';

export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Where it lies, unless it was uploaded. */
  readonly file?: string;
  /** An example or a kept copy, which saving must not write over. */
  readonly isTemplate?: boolean;
}

/** The files that the user has chosen. Nothing else can be read on a window's behalf. */
export class Tickets {
  private readonly issued = new Map<string, Omit<Source, 'bytes'> & Partial<Source>>();

  forFile(file: string, isTemplate = false): Chosen {
    return this.issue({ name: path.basename(file), file: path.resolve(file), isTemplate });
  }

  forUpload(name: string, bytes: Uint8Array): Chosen {
    return this.issue({ name: path.win32.basename(name), bytes });
  }

  redeem(ticket: string): Source {
    const source = this.issued.get(ticket);
    if (!source) throw new InputError('that file is no longer at hand. Choose it again.');
    // An upload is held in memory, so it is good for one use.
    if (source.bytes) this.issued.delete(ticket);
    return { ...source, bytes: source.bytes ?? readBytes(source.file as string) };
  }

  private issue(source: Omit<Source, 'bytes'> & Partial<Source>): Chosen {
    const ticket = randomUUID();
    this.issued.set(ticket, source);
    return {
      ticket,
      name: source.name,
      kind: kindOf(source.name, source.bytes ?? headOf(source.file as string)),
    };
  }
}

/** Programs go by any name at all. */
function kindOf(name: string, head?: Uint8Array): FileKind {
  if (isProject(name) || isMouldProgram(name, head)) return 'project';
  if (isDrawing(name)) return 'drawing';
  if (isCloud(name, head)) return 'points';
  return formatByName(name) ? 'part' : 'program';
}
