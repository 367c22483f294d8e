import { extensionOf, formatByName } from '../../kernel/formats/mesh-files.js';
import { decodeText, isPlainText } from '../../kernel/formats/text.js';
import { InputError } from '../../kernel/input-error.js';
import { FORMAT_VERSION, type Project, projectSchema } from '../job/project.js';
import { parseSettings } from '../job/settings.js';
import { type Compiled, compileMould } from './compile.js';
import { withProgram } from './in-project.js';
import { LONGEST_PROGRAM } from './parse.js';
import { plainText } from './source.js';

export const MOULD_EXTENSIONS = ['mould', 'mold', 'mld'];

/** By its name, or by a first block within its first bytes. */
export function isMouldProgram(name: string, head?: Uint8Array): boolean {
  if (MOULD_EXTENSIONS.includes(extensionOf(name))) return true;
  if (!head || formatByName(name) || extensionOf(name) === 'kezuri') return false;
  return /^[^\S\r\n]*\d*[^\S\r\n]*BEGIN\s*CV\s*\d/m.test(
    plainText(decodeMould(head.subarray(0, 4096))),
  );
}

/** Unicode; or failing that Shift-JIS, if it reads as Japanese; or else Western. */
export function decodeMould(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (!text.slice(0, -1).includes('\ufffd')) return text;
  // DOS editors end a file with Ctrl-Z.
  const content = bytes.subarray(0, 1 + bytes.findLastIndex((byte) => byte !== 0x1a && byte !== 0));
  const [japanese, western] = ['shift_jis', 'windows-1252'].map((name) =>
    new TextDecoder(name).decode(content),
  );
  // A degree sign in a Western file is a half-width dash in Shift-JIS.
  return /[\u3000-\u9fff\uff01-\uff5e]/.test(japanese) && !japanese.slice(0, -1).includes('\ufffd')
    ? japanese
    : western;
}

/** The project is whole only if there is no fault. */
export function readMould(bytes: Uint8Array): {
  project: Project;
  text: string;
  compiled: Compiled;
} {
  const text = decodeMould(bytes).replace(/\r\n?/g, '\n');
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
