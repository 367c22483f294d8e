import { sizeOf } from '../../kernel/geometry/box.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { CONTROLLER_NAMES } from '../controllers/dialects.js';
import { durationText } from '../gcode/duration-text.js';
import type { Attempt } from '../job/cut.js';
import { OPERATIONS, type Strategy } from '../operations/operations.js';
import type { Side } from '../setup/placement.js';
import type { Origin } from '../setup/setup.js';
import { placeInPicture, stockPicture } from '../simulate/picture.js';
import { KIND_NAMES } from '../tooling/tool-schema.js';
import { describeTool } from '../tooling/tool.js';

/** A4, in points. */
const [WIDTH, HEIGHT, MARGIN] = [595, 842, 42];
const [PICTURE_WIDTH, PICTURE_HEIGHT] = [420, 280];
const LINE = 13;

const ZEROS: Readonly<Record<Origin, string>> = {
  'top-corner': 'On top of the stock, at its front left corner',
  'top-center': 'On top of the stock, at its centre',
  'bottom-corner': 'At the bottom of the stock, at its front left corner',
  model: "At the model's origin",
};

const SIDES: Partial<Record<Side, string>> = {
  '+z': 'Top',
  '-z': 'Bottom: turn the work over about X',
};

interface Table {
  readonly title: string;
  /** Where each column starts. */
  readonly lefts: readonly number[];
  readonly headings?: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

function tablesOf({ result, scene, setup, post, posted }: Attempt, up?: Side): Table[] {
  const { operations } = result;
  const lengths = (values: readonly number[], between: string): string =>
    values.map((value) => shortNumber(value, 2)).join(between);
  const facts = [
    [
      'Stock',
      `${lengths(sizeOf(scene.stock), ' × ')} mm, ${result.material}${scene.stockShape === 'cylinder' ? ', round' : ''}`,
    ],
    ...(up ? [['Side up', SIDES[up] ?? up.toUpperCase()]] : []),
    ['Work zero', `${ZEROS[setup.origin ?? 'top-corner']} (the red mark)`],
    ['Stock runs', `From ${lengths(scene.stock[0], ', ')} to ${lengths(scene.stock[1], ', ')}`],
    ['Controller', post.name === post.dialect ? CONTROLLER_NAMES[post.dialect] : post.name],
    ['Programs', posted.map(({ name }) => name.split(/[\\/]/).at(-1)).join(', ')],
    ['Time', `About ${durationText(result.seconds)}`],
    ['Checked', `Verified, to ${result.tolerance} mm`],
  ];
  const tools = scene.tools.flatMap((tool) => {
    const own = operations.filter((one) => one.tool === tool.number);
    return own.length === 0
      ? []
      : [
          [
            `T${tool.number}`,
            describeTool(tool)
              .replace(/^\w+:/, `${KIND_NAMES[tool.kind]} `)
              .replaceAll(',', ', ')
              .replace('teeth=', 'flutes=')
              .replace('flute=', 'flute length=')
              .replaceAll('=', ' '),
            `${Math.max(...own.map(({ stickout }) => stickout))} mm`,
            durationText(own.reduce((sum, one) => sum + one.seconds, 0)),
          ],
        ];
  });
  const operationRows = operations.map(({ strategy, tool, rpm, feed, seconds }, at) => [
    String(at + 1),
    OPERATIONS[strategy as Strategy].schema.meta()?.title ?? strategy,
    `T${tool}`,
    `${Math.round(rpm)} rpm`,
    `${Math.round(feed)} mm/min`,
    durationText(seconds),
  ]);
  return [
    { title: 'Setup', lefts: [0, 80], rows: facts },
    {
      title: 'Tools',
      lefts: [0, 40, 340, 440],
      headings: ['Tool', 'Size, in millimetres', 'Minimum stickout', 'Time'],
      rows: tools,
    },
    {
      title: 'Operations',
      lefts: [0, 40, 160, 240, 340, 440],
      headings: ['', 'Operation', 'Tool', 'Spindle', 'Feed', 'Time'],
      rows: operationRows,
    },
    {
      title: 'Before you run it',
      lefts: [0],
      rows: result.warnings.map((text) => [text[0].toUpperCase() + text.slice(1)]),
    },
  ].filter(({ rows }) => rows.length > 0);
}

/** A PDF for the person at the machine, of a job that has been verified. */
export async function setupSheet(attempt: Attempt, title: string, up?: Side): Promise<Uint8Array> {
  const pdf = await import('pdf-lib');
  const document = await pdf.PDFDocument.create({ updateMetadata: false });
  const [plain, bold] = [
    await document.embedFont(pdf.StandardFonts.Helvetica),
    await document.embedFont(pdf.StandardFonts.HelveticaBold),
  ];
  const known = new Set(plain.getCharacterSet());
  let page = document.addPage([WIDTH, HEIGHT]);
  let y = HEIGHT - MARGIN;

  function row(cells: readonly string[], lefts: readonly number[], size = 9, font = plain): void {
    const wrapped = cells.map((cell, at) => {
      const text = [...cell]
        .map((letter) => (known.has(letter.codePointAt(0) as number) ? letter : '?'))
        .join('');
      return pdf.breakTextIntoLines(
        text,
        [' '],
        (lefts[at + 1] ?? WIDTH - 2 * MARGIN) - lefts[at] - 6,
        (part) => font.widthOfTextAtSize(part, size),
      );
    });
    const height = LINE * Math.max(1, ...wrapped.map(({ length }) => length));
    if (y - height < MARGIN) [page, y] = [document.addPage([WIDTH, HEIGHT]), HEIGHT - MARGIN];
    wrapped.forEach((lines, at) =>
      lines.forEach((text, line) =>
        page.drawText(text, { font, size, x: MARGIN + lefts[at], y: y - LINE * (line + 1) }),
      ),
    );
    y -= height;
  }

  row([title.slice(0, 50)], [0], 16, bold);
  const { remains: inProcess } = attempt.result;
  if (inProcess) {
    const picture = await document.embedPng(
      stockPicture({ ...inProcess, thickness: undefined }, 0),
    );
    const { width, height } = picture.scaleToFit(PICTURE_WIDTH, PICTURE_HEIGHT);
    const left = (WIDTH - width) / 2;
    y -= height + LINE;
    page.drawImage(picture, { x: left, y, width, height });
    const [across, up] = placeInPicture(inProcess.grid.box, [0, 0, 0]).map(
      (pixels) => (pixels * width) / picture.width,
    );
    if (across > 0 && across < width && up > 0 && up < height)
      page.drawCircle({
        x: left + across,
        y: y + up,
        size: 3.5,
        color: pdf.rgb(0.85, 0.15, 0.1),
        borderColor: pdf.rgb(1, 1, 1),
        borderWidth: 1,
      });
  }
  for (const { title: heading, lefts, headings, rows } of tablesOf(attempt, up)) {
    y -= LINE;
    row([heading], [0], 11, bold);
    y -= 4;
    page.drawLine({ start: { x: MARGIN, y }, end: { x: WIDTH - MARGIN, y }, thickness: 0.4 });
    if (headings) row(headings, lefts, 9, bold);
    for (const cells of rows) row(cells, lefts);
  }
  return document.save({ useObjectStreams: false });
}
