import type { Vec } from '../../geometry/vector2.js';

export const POINTS_PER_MILLIMETRE = 72 / 25.4;
/** Hidden lines go first, so that a visible line covers any that lie behind it. */
const PENS: readonly (readonly [Pen, width: number, dashes: number[]])[] = [
  ['hidden', 0.18, [2, 1]],
  ['thin', 0.18, []],
  ['visible', 0.4, []],
];

/** It carries no date, so the same part gives the same bytes. */
export async function writePdf({ lines, arrows, texts }: Page): Promise<Uint8Array> {
  const pdf = await import('pdf-lib');
  const document = await pdf.PDFDocument.create({ updateMetadata: false });
  const font = await document.embedFont(pdf.StandardFonts.Helvetica);
  const page = document.addPage([
    PAPER[0] * POINTS_PER_MILLIMETRE,
    PAPER[1] * POINTS_PER_MILLIMETRE,
  ]);
  const trace = (points: readonly Vec[]): void =>
    points.forEach(([x, y], at) =>
      page.pushOperators(
        (at === 0 ? pdf.moveTo : pdf.lineTo)(Number(x.toFixed(3)), Number(y.toFixed(3))),
      ),
    );
  page.pushOperators(
    pdf.scale(POINTS_PER_MILLIMETRE, POINTS_PER_MILLIMETRE),
    pdf.setLineCap(pdf.LineCapStyle.Round),
    pdf.setLineJoin(pdf.LineJoinStyle.Round),
  );
  for (const [pen, width, dashes] of PENS) {
    page.pushOperators(pdf.setLineWidth(width), pdf.setDashPattern(dashes, 0));
    lines[pen].forEach(trace);
    page.pushOperators(pdf.stroke());
  }
  arrows.forEach(trace);
  page.pushOperators(pdf.fill());
  const known = new Set(font.getCharacterSet());
  for (const { at, size, isUpright, isCentred, ...given } of texts) {
    const text = [...given.text]
      .map((letter) => (known.has(letter.codePointAt(0) as number) ? letter : '?'))
      .join('');
    const back = isCentred ? font.widthOfTextAtSize(text, size) / 2 : 0;
    page.drawText(text, {
      font,
      size,
      x: at[0] - (isUpright ? 0 : back),
      y: at[1] - (isUpright ? back : 0),
      rotate: pdf.degrees(isUpright ? 90 : 0),
    });
  }
  return document.save({ useObjectStreams: false });
}

/** A4 on its side, in millimetres. */
export const PAPER: Vec = [297, 210];

export type Pen = 'visible' | 'hidden' | 'thin';

/** What is on a sheet of paper, in millimetres from its bottom left corner. */
export interface Page {
  readonly lines: Record<Pen, Vec[][]>;
  readonly arrows: Vec[][];
  readonly texts: {
    text: string;
    at: Vec;
    size: number;
    isUpright?: boolean;
    isCentred?: boolean;
  }[];
  readonly scale: number;
}
