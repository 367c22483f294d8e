import fs from 'node:fs';
import { opensAsProject } from '../project/project-file.js';
import { jobIn, readProject } from './open.js';

import type { z } from 'zod';

import { mergedParts, type Part, readPart } from '../../cam/setup/part.js';
import { MACHINE_KINDS } from '../../cam/tooling/machine-kinds.js';
import { type Machine, machineSchema } from '../../cam/tooling/machine.js';
import type { Program } from '../../cam/verify/verify.js';
import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { formatByContent } from '../../kernel/formats/meshes/mesh-files.js';
import { decodeText, isPlainText } from '../../kernel/formats/text/encoding.js';
import { parseJson } from '../../kernel/formats/text/json.js';
import type { Unit } from '../../kernel/geometry/units.js';
import { dataFolder } from '../files/data-folder.js';
import { readBytes } from '../files/files.js';
import { LibraryFile } from '../project/library-file.js';

const CODE_LINE = /^[ \t/]*(?:N\d+[ \t]*)?[GMTSFXYZ][ \t]*[-+.\d#[]/im;

/** Several files as one part, or nothing for none. Its triangles are as fine as the tolerance needs. */
export async function readParts(
  files: readonly string[],
  options: { readonly unit?: Unit; readonly tolerance?: number },
  warn: (message: Message) => void,
): Promise<Part | undefined> {
  const parts: Part[] = [];
  for (const file of files) {
    if (opensAsProject(file)) {
      parts.push((await jobIn(readProject(file), undefined, options.tolerance)).setup.part);
      continue;
    }
    const { part, messages } = await readPart(file, readBytes(file), options);
    messages.forEach(warn);
    parts.push(part);
  }
  return parts.length > 0 ? mergedParts(parts) : undefined;
}

export function readProgram(file: string, bytes = readBytes(file)): Program {
  return withPlace(file, () => {
    const format = formatByContent(bytes);
    if (format)
      throw new InputError(
        `its content is ${format.name}, not G-code. Name it .${format.extensions[0]} and give it as the part.`,
      );
    if (isDrawing(file, bytes))
      throw new InputError('it is a drawing, not G-code. Give it as the part.');
    // Tape leaders and serial captures start with padding.
    const text = decodeText(bytes).replace(/^\0+/, '');
    if (text.trim() === '')
      throw new InputError('the file is empty. Post or copy the program again.');
    if (!isPlainText(text) || !CODE_LINE.test(text)) {
      throw new InputError('it holds no G-code. Check that this is the right file.');
    }
    return { name: file, text };
  });
}

export function settingsIn<Schema extends z.ZodType>(
  schema: Schema,
  file: string,
  bytes = readBytes(file),
): z.output<Schema> {
  return withPlace(file, () => parseSettings(schema, parseJson(decodeText(bytes))));
}

/** A file; or failing that, the name of one of the user's machines or of a kind of machine. */
export function readMachine(given: string): Machine {
  if (fs.existsSync(given)) return settingsIn(machineSchema, given);
  const kinds = Object.entries(MACHINE_KINDS).map(([name, machine]) => ({ name, machine }));
  const named = [...new LibraryFile(dataFolder()).read().machines, ...kinds].find(
    ({ name }) => name.toLowerCase() === given.toLowerCase(),
  );
  return named ? parseSettings(machineSchema, named.machine) : settingsIn(machineSchema, given);
}
