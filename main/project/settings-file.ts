import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { Preferences } from '../api/api.js';
import type { MachinePreferences } from '../api/machine.js';
import { readJsonOr, writeInFolder } from '../files/files.js';
import { savedMachinePreferences } from '../machine/preferences.js';

const MAX_RECENT = 8;

/** A value that cannot be read falls back by itself, and costs none of the others. */
const settingsSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  unit: z.enum(['mm', 'in']).catch('mm'),
  pointer: z.enum(['mouse', 'trackpad']).catch('mouse'),
  recent: z.array(z.string()).catch([]),
  machine: savedMachinePreferences,
});

type Settings = z.output<typeof settingsSchema>;

/** Preferences and recent projects. The file is read afresh each time, as two Kezuris may share it. */
export class SettingsFile {
  private readonly file: string;

  constructor(folder: string) {
    this.file = path.join(folder, 'settings.json');
  }

  get preferences(): Preferences {
    const { theme, unit, pointer } = this.read();
    return { theme, unit, pointer };
  }

  set preferences({ theme, unit, pointer }: Preferences) {
    this.write({ theme, unit, pointer });
  }

  get machine(): MachinePreferences {
    return this.read().machine;
  }

  set machine(machine: MachinePreferences) {
    this.write({ machine });
  }

  get recent(): string[] {
    return this.read().recent.filter((file) => fs.existsSync(file));
  }

  addRecent(file: string): void {
    this.write({ recent: [...new Set([file, ...this.recent])].slice(0, MAX_RECENT) });
  }

  private read(): Settings {
    return settingsSchema.parse({ machine: {}, ...(readJsonOr(this.file) as object | undefined) });
  }

  private write(changes: Partial<Settings>): void {
    writeInFolder(this.file, `${JSON.stringify({ ...this.read(), ...changes }, undefined, 2)}\n`);
  }
}
