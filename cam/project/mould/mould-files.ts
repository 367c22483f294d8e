import { InputError } from '../../../kernel/errors/input-error.js';
import { parseSettings } from '../../../kernel/errors/parse-settings.js';
import { extensionOf, formatByName } from '../../../kernel/formats/meshes/mesh-files.js';
import { decodeText, isPlainText, START_BYTES } from '../../../kernel/formats/text/encoding.js';
import { FORMAT_VERSION, type Project, projectSchema } from '../project.js';
import { type Compiled, compileMould } from './compile.js';
import { withProgram } from './in-project.js';
import { LONGEST_PROGRAM } from './parse.js';
import { plainText } from './source.js';

export const MOULD_EXTENSIONS = ['mould', 'mold', 'mld'];

/** A mould program is known by its name, or by a first block within its first bytes. */
export function isMouldProgram(name: string, head?: Uint8Array): boolean {
  if (MOULD_EXTENSIONS.includes(extensionOf(name))) return true;
  if (!head || formatByName(name) || extensionOf(name) === 'kezuri') return false;
  return /^[^\S\r\n]*\d*[^\S\r\n]*BEGIN\s*CV\s*\d/m.test(
    plainText(decodeText(head.subarray(0, START_BYTES))),
  );
}

/** The project is whole only if there is no fault. */
export function readMould(bytes: Uint8Array): {
  project: Project;
  text: string;
  compiled: Compiled;
} {
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (text.trim() === '') throw new InputError('the file is empty. Write or copy it again.');
  if (!isPlainText(text))
    throw new InputError('it is not text. Check that this is the right file.');
  if (text.length > LONGEST_PROGRAM)
    throw new InputError(
      `it is over ${LONGEST_PROGRAM.toLocaleString('en')} characters. Split it up.`,
    );
  const compiled = compileMould(text);
  const blank = {
    formatVersion: FORMAT_VERSION,
    parameters: {},
    features: [],
    setups: [],
  } satisfies Project;
  return {
    project: parseSettings(projectSchema, withProgram(blank, text, compiled)),
    text,
    compiled,
  };
}
