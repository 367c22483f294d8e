import fs from 'node:fs';
import path from 'node:path';

import {
  type Library,
  librarySchema,
  type NamedTool,
  STARTER_TOOLS,
} from '../../cam/tooling/library.js';
import { parseTools } from '../../cam/tooling/tool.js';
import { withPlace } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { decodeText } from '../../kernel/formats/text/encoding.js';
import { parseJson } from '../../kernel/formats/text/json.js';
import { readBytes, writeInFolder } from '../files/files.js';

/** The user's tools, materials and machines. A damaged file is refused, and never written over. */
export class LibraryFile {
  readonly file: string;

  constructor(folder: string) {
    this.file = path.join(folder, 'library.json');
  }

  read(): Library {
    if (!fs.existsSync(this.file))
      return { tools: [...STARTER_TOOLS], materials: [], machines: [] };
    return withPlace(this.file, () => checked(parseJson(decodeText(readBytes(this.file)))));
  }

  change(changes: Partial<Library>): Library {
    const library = checked({ ...this.read(), ...changes });
    writeInFolder(this.file, `${JSON.stringify(library, undefined, 2)}\n`);
    return library;
  }

  /** A tool takes the place of one that had its name before. */
  addTools(added: readonly NamedTool[]): Library {
    return this.change({
      tools: [
        ...this.read().tools.filter(({ name }) => !added.some((tool) => tool.name === name)),
        ...added,
      ],
    });
  }
}

function checked(values: unknown): Library {
  const library = parseSettings(librarySchema, values);
  for (const { tool } of library.tools) parseTools([tool]);
  return library;
}
