import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { Job } from '../../../cam/sending/preflight.js';
import type { History } from '../../../cam/sending/resume.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { RestartPointView } from '../../api/machine.js';
import { fromBytes, toBytes } from '../../api/wire.js';
import { readBytes, readJsonOr, writeInFolder } from '../../files/files.js';

export interface Place {
  readonly name: string;
  /** Everything before this line is surely cut. */
  readonly line: number;
  readonly lines: number;
  readonly at: number;
  readonly history: History;
}

const point = z.tuple([z.number(), z.number(), z.number()]);
const flag = z.boolean();
const modes = z.object({
  motion: z.number(),
  workSystem: z.int().min(0).max(8),
  plane: z.literal([17, 18, 19]),
  inches: flag,
  incremental: flag,
  inverseTime: flag,
  spindle: z.literal([3, 4, 5]),
  flood: flag,
  mist: flag,
  feed: z.number(),
  speed: z.number(),
});
const placeSchema = z.object({
  version: z.literal(1),
  name: z.string(),
  line: z.int().min(1),
  lines: z.int(),
  at: z.number(),
  history: z.object({
    began: z.object({
      position: point,
      workOffsets: z.array(point).length(9),
      shift: point,
      toolShift: z.number(),
      modes,
    }),
    epoch: z.string(),
    restedAt: point.optional(),
  }),
});

const VIRTUAL_PREFIX = 'virtual-';
const KEY = /^(?:virtual-)?[0-9a-f]{24}$/;

/** Jobs that have begun and not finished: each with its programs, its setup and its place. */
export class RestartPoints {
  private readonly folder: string;
  private writing: Promise<unknown> = Promise.resolve();

  constructor(dataFolder: string) {
    this.folder = path.join(dataFolder, 'jobs');
  }

  /** Practice on the virtual machine never touches the place of the same job on a real one. */
  keyOf({ programs }: Job, isVirtual: boolean): string {
    const hash = createHash('sha256');
    for (const { text } of programs) hash.update(text).update('\0');
    return `${isVirtual ? VIRTUAL_PREFIX : ''}${hash.digest('hex').slice(0, 24)}`;
  }

  isVirtual(key: string): boolean {
    return key.startsWith(VIRTUAL_PREFIX);
  }

  /** Gives the job's key; or nothing, and a warning, if the disk will not take it. */
  tryToStore(job: Job, isVirtual: boolean, warn: (text: string) => void): string | undefined {
    const { programs, setup, earlier } = job;
    const key = this.keyOf(job, isVirtual);
    try {
      writeInFolder(
        this.fileOf(key, 'job.msgpack'),
        toBytes({ version: 1, programs, setup, earlier }),
      );
      return key;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`the job will have no restart point. ${error.message}`);
      return undefined;
    }
  }

  jobOf(key: string): Job {
    const file = this.fileOf(key, 'job.msgpack');
    const bytes = readBytes(file);
    try {
      const { programs, setup, earlier } = fromBytes(bytes) as Job;
      if (this.keyOf({ programs, setup }, this.isVirtual(key)) === key)
        return { programs, setup, earlier };
    } catch {
      // Told below, like any other damage.
    }
    throw new InputError(
      `${file}: the restart point is damaged. Open its program, and start it from a line.`,
    );
  }

  placeOf(key: string): Place | undefined {
    return placeSchema.safeParse(readJsonOr(this.fileOf(key, 'place.json'))).data;
  }

  /** Writes in the background, since a slow disk must never hold up the stream, and writes whole or not at all. */
  keepPlace(key: string, place: Place): Promise<void> {
    const file = this.fileOf(key, 'place.json');
    return this.inTurn(async () => {
      await fs.promises.writeFile(`${file}.tmp`, JSON.stringify({ version: 1, ...place }), {
        flush: true,
      });
      await fs.promises.rename(`${file}.tmp`, file);
    });
  }

  forget(key: string): Promise<void> {
    return this.inTurn(() =>
      fs.promises.rm(this.fileOf(key, ''), { recursive: true, force: true }),
    );
  }

  /** The latest first. */
  list(): RestartPointView[] {
    const keys = fs.existsSync(this.folder)
      ? fs.readdirSync(this.folder).filter((key) => KEY.test(key))
      : [];
    return keys
      .flatMap((key) => {
        const place = this.placeOf(key);
        if (!place) return [];
        const { name, line, lines, at } = place;
        return [{ key, name, line, lines, at, isVirtual: this.isVirtual(key) }];
      })
      .sort((a, b) => b.at - a.at);
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.writing.then(work);
    this.writing = result.catch(() => undefined);
    return result;
  }

  private fileOf(key: string, name: string): string {
    if (!KEY.test(key)) throw new InputError('that restart point is gone.');
    return path.join(this.folder, key, name);
  }
}
