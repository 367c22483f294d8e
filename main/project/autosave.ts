import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { projectSchema } from '../../cam/project/project.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { readJsonOr, writeInFolder } from '../files/files.js';
import { Attachments } from './attachments.js';

const DRAFT = 'draft.json';

const draftSchema = z.object({
  project: projectSchema,
  name: z.string(),
  file: z.string().optional(),
  /** An attachment that the project names by its path, and does not embed, has that file here. */
  links: z.record(z.string(), z.string()),
});

export type Draft = z.output<typeof draftSchema>;

/** Each running Kezuri keeps its unsaved work in a folder named after its process. */
export class Autosave {
  readonly attachments: Attachments;
  private readonly all: string;
  private readonly own = `${process.pid}-${randomUUID()}`;

  constructor(dataFolder: string) {
    this.all = path.join(dataFolder, 'autosave');
    this.attachments = new Attachments(path.join(this.all, this.own));
  }

  keep(draft: Draft): void {
    writeInFolder(this.draftFile(this.own), JSON.stringify(draft));
  }

  forget(): void {
    fs.rmSync(this.draftFile(this.own), { force: true });
  }

  /** Work that is still unsaved stays, to be offered at the next start. */
  close(): void {
    if (!fs.existsSync(this.draftFile(this.own))) this.remove(this.own);
  }

  /** What Kezuris that are no longer running left unsaved. Their other leavings are cleared away. */
  recoverable(): { id: string; name: string; editedAt: number }[] {
    return this.abandoned().flatMap((id) => {
      const stats = fs.statSync(this.draftFile(id), { throwIfNoEntry: false });
      if (!stats) this.remove(id);
      const draft = this.draftIn(id);
      return stats && draft ? [{ id, name: draft.name, editedAt: stats.mtimeMs }] : [];
    });
  }

  /** The old folder goes only once this one holds the same work. */
  recover(id: string): Draft {
    const draft = this.abandoned().includes(id) ? this.draftIn(id) : undefined;
    if (!draft) throw new InputError('that work is gone. Another Kezuri may have recovered it.');
    const theirs = new Attachments(path.join(this.all, id));
    for (const feature of draft.project.features) {
      if (feature.type === 'import' && feature.data)
        this.attachments.add(theirs.read(feature.data));
    }
    this.keep(draft);
    this.remove(id);
    return draft;
  }

  discard(id: string): void {
    if (this.abandoned().includes(id)) this.remove(id);
  }

  private abandoned(): string[] {
    const ids = fs.existsSync(this.all) ? fs.readdirSync(this.all) : [];
    return ids.filter((id) => /^\d+-/.test(id) && id !== this.own && !this.isRunning(id));
  }

  /** Process numbers are used again, so a folder from before the computer started has no owner. */
  private isRunning(id: string): boolean {
    const pid = Number.parseInt(id);
    const touchedAt = fs.statSync(path.join(this.all, id), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (pid === process.pid || touchedAt < Date.now() - 1000 * os.uptime()) return false;
    try {
      return process.kill(pid, 0);
    } catch {
      return false;
    }
  }

  private draftIn(id: string): Draft | undefined {
    return draftSchema.safeParse(readJsonOr(this.draftFile(id))).data;
  }

  private draftFile(id: string): string {
    return path.join(this.all, id, DRAFT);
  }

  private remove(id: string): void {
    fs.rmSync(path.join(this.all, id), { recursive: true, force: true });
  }
}
