import Papa from 'papaparse';

import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { decodeText } from '../../kernel/formats/text/encoding.js';
import type { NamedTool } from './library.js';
import { describeTool, parseTools, TOOL_KINDS } from './tool.js';

const LARGEST_BYTES = 5 * 2 ** 20;
const SIZES = [
  'corner',
  'angle',
  'pitch',
  'teeth',
  'flute',
  'shank',
  'stickout',
  'holder',
] as const;
const COLUMNS = ['name', 'kind', 'diameter', ...SIZES] as const;
const UNIT_CELL = /^[([]?(?:|-|mm|in|inch|inches|"|deg|°)[)\]]?$/i;
const UNITLESS = ['angle', 'teeth'];

/** What other programs call the same columns and kinds. */
const OTHER_COLUMNS: Readonly<Record<string, string>> = {
  description: 'name',
  type: 'kind',
  shape: 'kind',
  dia: 'diameter',
  cornerradius: 'corner',
  flutes: 'teeth',
  flutelength: 'flute',
  shankdiameter: 'shank',
  holderdiameter: 'holder',
  units: 'unit',
};
const KIND_WORDS: readonly (readonly [RegExp, string])[] = [
  [/ball/, 'ball'],
  [/bull/, 'bull'],
  [/thread/, 'thread'],
  [/drill/, 'drill'],
  [/^tap\b/, 'tap'],
  [/^v\b|vee|vbit|chamfer|engrav/, 'vee'],
  [/flat|square|end ?mill/, 'flat'],
];

/** With a byte-order mark, so that a spreadsheet reads its accents. A name is never taken for a formula. */
export function toolsAsCsv(tools: readonly NamedTool[]): string {
  const rows = tools.map(({ name, tool: text }) => {
    const [tool] = parseTools([text]);
    return [name, tool.kind, tool.diameter, ...SIZES.map((size) => tool[size] ?? '')];
  });
  return `\ufeff${Papa.unparse([[...COLUMNS], ...rows], { escapeFormulae: true })}\r\n`;
}

/** Sizes are millimetres, unless a cell, its heading or a `unit` column says otherwise. */
export function toolsFromCsv(bytes: Uint8Array): NamedTool[] {
  if (bytes.length > LARGEST_BYTES)
    throw new InputError('it is over 5 MB. Check that this is a list of tools.');
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  for (const delimiter of [',', ';', '\t', '|']) {
    const rows = Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data.map((cells) =>
      cells.map((cell) => cell.trim()),
    );
    const first = rows.findIndex((cells) =>
      ['kind', 'diameter'].every((column) => cells.map(columnOf).includes(column)),
    );
    if (first < 0) continue;
    const headings = withUnits(rows[first], rows[first + 1]);
    const isTool = (cells: readonly string[]): boolean =>
      !cells.every((cell) => UNIT_CELL.test(cell)) &&
      !/^totals?:?$/i.test(cells[0]) &&
      cells.join() !== rows[first].join();
    const tools = rows.flatMap((cells, at) =>
      at > first && isTool(cells) ? withPlace(`row ${at + 1}`, () => toolIn(cells, headings)) : [],
    );
    if (tools.length > 0) return tools;
    throw new InputError(
      'it has headings, and no tools under them. Check that this is the right file.',
    );
  }
  throw new InputError(
    text.trim() === ''
      ? 'the file is empty. Export it again.'
      : `no row has the headings "kind" and "diameter". Give it the columns ${COLUMNS.join(', ')}.`,
  );
}

/** Units may stand in a row of their own, under the headings. */
function withUnits(headings: readonly string[], below: readonly string[] = []): readonly string[] {
  if (!below.every((cell) => UNIT_CELL.test(cell))) return headings;
  return headings.map((heading, at) => (below[at] ? `${heading} (${below[at]})` : heading));
}

function columnOf(heading: string): string {
  const word = heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[([].*/, '')
    .replace(/[^a-z]/g, '');
  return Object.hasOwn(OTHER_COLUMNS, word) ? OTHER_COLUMNS[word] : word;
}

function toolIn(cells: readonly string[], headings: readonly string[]): NamedTool {
  if (cells.slice(headings.length).some((cell) => cell !== ''))
    throw new InputError(
      'it has more cells than there are headings. Put quotes round any cell with a comma.',
    );
  const placeOf = (column: string): number => headings.map(columnOf).indexOf(column);
  const cellOf = (column: string): string => cells[placeOf(column)] ?? '';
  const sizeOf = (column: string): string => {
    const size = cellOf(column)
      .normalize('NFKC')
      .replace('"', 'in')
      .replace('°', '')
      .replace('⁄', '/');
    const isInches =
      /^in|"/i.test(cellOf('unit')) || /[([]\s*(?:in|")/i.test(headings[placeOf(column)]);
    return isInches && !UNITLESS.includes(column) && /\d$/.test(size) ? `${size}in` : size;
  };
  const kind = KIND_WORDS.find(([word]) => word.test(cellOf('kind').toLowerCase()))?.[1];
  if (!kind)
    throw new InputError(
      `${quote(cellOf('kind'))} is not a kind of tool. Use ${TOOL_KINDS.join(', ')}.`,
    );
  // Spreadsheets fill what does not apply with a dash or a zero.
  const options = SIZES.filter((size) => !/^(?:|-|n\/a|0(?:[.,]0*)?)$/i.test(cellOf(size))).map(
    (size) => `,${size}=${sizeOf(size)}`,
  );
  const tool = describeTool(parseTools([`${kind}:${sizeOf('diameter')}${options.join('')}`])[0]);
  return {
    name:
      cellOf('name')
        .replace(/[\p{Cc}\s]+/gu, ' ')
        .trim()
        .replace(/^'(?=[=+\-@])/, '')
        .slice(0, 100) || tool.split(',')[0],
    tool,
  };
}
