import { InputError, quote } from '../../errors/input-error.js';
import { GrowingArray } from '../../geometry/growing-array.js';
import type { PointSet } from '../../geometry/point-set.js';
import { range } from '../../geometry/scalar.js';
import { minBy } from '../../geometry/search.js';
import type { Unit } from '../../geometry/units.js';
import { LineReader } from '../text/text.js';

// Points as spreadsheets, probes and scanners write them: a row for each, under any titles.

/** The rows that are looked at, to learn how the file is laid out. */
const SAMPLE_ROWS = 200;
const NUMBER = /^[-+−]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$|^[-+]?(nan|inf)$/i;
const COLUMN_NAMES = [
  ...['x', 'y', 'z|height'].map(
    (axis) =>
      `^(pos(ition)?|points?|coord(inate)?|act(ual)?|probed?)?(${axis})(pos(ition)?|coord(inate)?|value)?$`,
  ),
  ...['x|i', 'y|j', 'z|k'].map(
    (axis) => `^(n|norm(al)?)(${axis})$|^${axis[0]}norm(al)?$|^${axis[2]}$`,
  ),
].map((pattern) => new RegExp(pattern));
const UNIT_NAMES: Readonly<Record<string, Unit>> = {
  mm: 'mm',
  cm: 'cm',
  m: 'm',
  in: 'in',
  inch: 'in',
  inches: 'in',
  ft: 'ft',
  um: 'um',
  µm: 'um',
};

type Splitter = (line: string) => string[];

const unquoted = (cell: string): string =>
  cell
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .trim();

/** In order of trust: a comma beside any other separator is a decimal comma. */
const SPLITTERS: readonly Splitter[] = [
  (line) => (/PRB:[^:]*:1/.test(line) ? line.split('PRB:')[1].split(':')[0].split(',') : []),
  (line) =>
    /X[ :=]*([-+.,\d]*\d)[\s,;]*Y[ :=]*([-+.,\d]*\d)[\s,;]*Z[ :=]*([-+.,\d]*\d)/i
      .exec(line)
      ?.slice(1) ?? [],
  (line) => line.split(';').map(unquoted),
  (line) => line.split('\t').map(unquoted),
  (line) => line.trim().split(/\s+/).map(unquoted),
  (line) =>
    (line.includes('"') ? line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/) : line.split(',')).map(
      unquoted,
    ),
];
/** What is left of numbers with commas between them, when they are split at their spaces. */
const UNSPLIT = /^[-+.\d]+,$|,[-+.\d]+,[-+.\d]+$/;
/** A spreadsheet's or a report's sum of the rows above, which would pass for one more point. */
const SUMMARY =
  /^["\s]*(?:(?:(?:grand |sub)?totals?|sum|summe|mean|average|avg|mittelwert|min|max|minimum|maximum|std ?dev)(?![a-z\d_-])|合計|平均)/i;
const LONGEST_LINE = 10_000;
const FULL_WIDTH = /[\uff01-\uff5e]+/g;

export interface Table extends PointSet {
  /** If its headings name one. */
  readonly unit?: Unit;
  /** Rows whose place is NaN, as scanners mark a ray that met nothing. */
  readonly missing: number;
}

interface Layout {
  readonly split: Splitter;
  /** The line of the first point. */
  readonly first: number;
  /** The columns of x, y, z and the normal's three; −1 for those that there are not. */
  readonly columns: readonly number[];
  readonly unit?: Unit;
}

export function readPointTable(text: string): Table {
  const { split, first, columns, unit } = layoutOf(text);
  const [positions, normals] = [new GrowingArray(), new GrowingArray()];
  const lines = new LineReader(text);
  let missing = 0;
  for (let line = nextRow(lines); line !== undefined; line = nextRow(lines)) {
    const cells = lines.number < first ? [] : split(line);
    const valueIn = (column: number): number => (column < 0 ? 0 : numberIn(cells[column]));
    const [x, y, z] = [valueIn(columns[0]), valueIn(columns[1]), valueIn(columns[2])];
    if (Number.isFinite(x + y + z)) {
      positions.push3(x, y, z);
      if (columns[3] >= 0)
        normals.push3(valueIn(columns[3]) || 0, valueIn(columns[4]) || 0, valueIn(columns[5]) || 0);
      continue;
    }
    // A count, a heading or a closing remark has no more than one number in it.
    if (cells.filter(isNumber).length < 2 && !(isNumber(cells[columns[0]]) && cells.length > 1))
      continue;
    const bad = columns.slice(0, 3).findIndex((column) => column >= 0 && !isNumber(cells[column]));
    if (bad >= 0) {
      const cell = cells[columns[bad]];
      throw new InputError(
        `line ${lines.number}: ${cell ? `${quote(cell)} is not a number` : `its ${'XYZ'[bad]} is missing`}. Correct or remove that row.`,
      );
    }
    missing++;
  }
  const hasNormals = normals.view().some((value) => value !== 0);
  return {
    positions: positions.toArray(),
    normals: hasNormals ? normals.toArray() : undefined,
    unit,
    missing,
  };
}

function nextRow(lines: LineReader): string | undefined {
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    if (line.length > LONGEST_LINE)
      throw new InputError(
        `line ${lines.number} is over ${LONGEST_LINE} characters long. Give one point on each line.`,
      );
    line = line.replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
    if (SUMMARY.test(line)) continue;
    if (!/^\s*($|(#|\/\/)(?!\s*x\b))/i.test(line)) return line.replace(/^\s*(#|\/\/)|\s+#.*/g, '');
  }
  return undefined;
}

function isNumber(cell: string | undefined): boolean {
  return cell !== undefined && NUMBER.test(cell);
}

function numberIn(cell: string | undefined): number {
  if (!cell) return NaN;
  const value = Number(cell);
  return Number.isNaN(value) ? Number(cell.replace(',', '.').replace('−', '-')) : value;
}

function layoutOf(text: string): Layout {
  const lines = new LineReader(text);
  const sample: { line: string; number: number }[] = [];
  for (let line; sample.length < SAMPLE_ROWS && (line = nextRow(lines)) !== undefined;)
    sample.push({ line, number: lines.number });
  // The right separator leaves the most rows with numbers in them, and nothing stuck to those.
  const isRow = (cells: string[]): boolean =>
    cells.filter(isNumber).length >= 2 && !cells.some((cell) => UNSPLIT.test(cell));
  const split = minBy(
    SPLITTERS,
    (one) => -sample.filter(({ line }) => isRow(one(line))).length,
  ) as Splitter;
  const all = sample.map(({ line }) => split(line));
  const patterns = all.map((cells) =>
    isRow(cells)
      ? cells
          .map((cell) => Number(isNumber(cell)))
          .join('')
          .replace(/0+$/, '')
      : '',
  );
  const usual = minBy(
    patterns.filter(Boolean).reverse(),
    (pattern) => -patterns.filter((other) => other === pattern).length,
  );
  if (usual === undefined)
    throw new InputError('it holds no points. Give a row of x, y and z for each.');
  let start = patterns.findIndex((pattern) =>
    pattern.startsWith(usual.slice(0, usual.indexOf('1') + 3)),
  );
  // A row with one damaged cell is no title, though it comes first.
  const isDamaged = (cells: string[]): boolean =>
    isRow(cells) &&
    cells.length === all[start].length &&
    cells.filter((cell, at) => isNumber(cell) !== isNumber(all[start][at])).length === 1;
  while (start > 0 && isDamaged(all[start - 1])) start--;
  const rows = all.filter((_, at) => patterns[at] === usual).map((cells) => cells.map(numberIn));
  const headed = sample
    .slice(0, start)
    .map(({ line }) => headingsIn(split(line.replace(/\s+(?=[([])/g, ''))))
    .findLast((found) => found !== undefined);
  const numeric = [...usual].flatMap((mark, column) => (mark === '1' ? [column] : []));
  return {
    split,
    first: sample[start].number,
    ...(headed ?? { columns: guessedColumns(rows, numeric) }),
  };
}

function headingsIn(cells: string[]): Pick<Layout, 'columns' | 'unit'> | undefined {
  const parts = cells.map(
    (cell) =>
      /^(.*?)(?:[\s_([/]+(mm|cm|m|in|inch|inches|ft|um|µm)[)\]]?)?$/su.exec(cell.toLowerCase()) ??
      [],
  );
  const columns = COLUMN_NAMES.map((pattern) =>
    parts.findIndex(([, name = '']) => pattern.test(name.replace(/[\s_.:-]/g, ''))),
  );
  if (columns[0] < 0 || columns[1] < 0) return undefined;
  // Under any other name, the column after Y is the height.
  const next = columns[1] + 1;
  if (columns[2] < 0 && cells[next] && !columns.includes(next)) columns[2] = next;
  if (columns[4] < 0) columns.fill(-1, 3);
  return { columns, unit: UNIT_NAMES[parts[columns[0]][2] ?? ''] };
}

/** With no headings: a column that counts the rows is passed over, and normals are told from colours. */
function guessedColumns(rows: number[][], numeric: number[]): number[] {
  const isCount =
    [4, 7].includes(numeric.length) &&
    rows.every(
      (row, at) => row[numeric[0]] === rows[0][numeric[0]] + at && row[numeric[0]] <= at + 1,
    );
  const own = numeric.slice(Number(isCount));
  const areUnit = (columns: number[]): boolean =>
    rows.filter((row) => Math.abs(Math.hypot(...columns.map((column) => row[column])) - 1) < 0.01)
      .length >
    rows.length / 2;
  if (own.length === 4 && areUnit(own.slice(2))) return [own[0], own[1], -1, own[2], own[3], -1];
  const triples = range(Math.max(0, own.length - 5)).map((at) => own.slice(3 + at, 6 + at));
  const areColours = (columns: number[]): boolean =>
    rows.every((row) => columns.every((column) => row[column] >= 0));
  const normal =
    triples.find(areUnit) ??
    (own.length === 6 && !areColours(triples[0]) ? triples[0] : [-1, -1, -1]);
  return [own[0], own[1], own[2] ?? -1, ...normal];
}
