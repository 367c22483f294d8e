import fs from 'node:fs';
import path from 'node:path';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import { writeWhole, type Output } from '../files/files.js';
import type { Desktop, FileFilter } from './host.js';

export interface Delivery {
  /** The name to suggest, without its extension. */
  readonly name: string;
  readonly folder?: string;
  readonly filter: FileFilter;
  /** The files to write, once their name is settled. A download's name has no folder. */
  contents(file: string): Promise<Output[]> | Output[];
}

/** Hands files to the user: where a dialog says, or else as downloads. */
export class Outputs {
  constructor(
    private readonly desktop: Desktop | undefined,
    private readonly download: (name: string, bytes: Uint8Array) => void,
  ) {}

  /** Gives the files that were written, or none if the user thought better of it. */
  async deliver({ name, folder = '', filter, contents }: Delivery): Promise<Output[]> {
    const suggested = `${name.replace(/[\p{C}\\/:*?"<>|]/gu, '-').slice(0, 100)}.${filter.extensions[0]}`;
    if (!this.desktop) {
      const outputs = await contents(suggested);
      for (const { file, content } of outputs) this.download(file, Buffer.from(content));
      return outputs;
    }
    const chosen = await this.desktop.chooseToSave(path.join(folder, suggested), filter);
    if (chosen === undefined) return [];
    // Not every system's dialog adds the extension.
    const isNamed = filter.extensions.includes(extensionOf(chosen));
    const outputs = await contents(isNamed ? chosen : `${chosen}.${filter.extensions[0]}`);
    const unasked = outputs
      .map(({ file }) => file)
      .filter((file) => file !== chosen && fs.existsSync(file));
    if (unasked.length > 0 && !(await this.desktop.confirmReplacing(unasked))) return [];
    writeWhole(outputs);
    return outputs;
  }
}
