import { POINTS_PER_MILLIMETRE } from '../formats/drawings/pdf.js';
import type { Vec } from '../geometry/vector2.js';
import { type Art, footOf, PENS } from './art.js';
import { pagesOf } from './pages.js';
import { FOOTER, MARGIN, type Pattern, roomOn } from './pattern.js';

/** The bleed lets a cut line that lies on the margin print whole. */
const BLEED = 1;

export async function patternPdf(pattern: Pattern): Promise<Uint8Array> {
  const pages = pagesOf(pattern);
  const pdf = await import('pdf-lib');
  const document = await pdf.PDFDocument.create({ updateMetadata: false });
  document.catalog.getOrCreateViewerPreferences().setPrintScaling(pdf.PrintScaling.None);
  const font = await document.embedFont(pdf.StandardFonts.Helvetica);
  const colourOf = (hex: string): ReturnType<typeof pdf.rgb> => {
    const [red, green, blue] = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
    return pdf.rgb(red, green, blue);
  };
  const [width, height] = pattern.paper.map((length) => length * POINTS_PER_MILLIMETRE);
  for (const { within, around } of pages) {
    const page = document.addPage([width, height]);
    page.setFont(font);
    const trace = (points: readonly Vec[], isClosed = true): void => {
      points.forEach(([x, y], at) =>
        page.pushOperators(
          (at === 0 ? pdf.moveTo : pdf.lineTo)(Number(x.toFixed(3)), Number(y.toFixed(3))),
        ),
      );
      if (isClosed) page.pushOperators(pdf.closePath());
    };
    const draw = ({ fills, lines, labels }: Art): void => {
      for (const { colour, loops } of fills) {
        page.pushOperators(pdf.setFillingColor(colourOf(colour)));
        for (const loop of loops) trace(loop);
        page.pushOperators(pdf.fill());
      }
      for (const [name, pen] of Object.entries(PENS)) {
        const own = lines.filter((line) => line.pen === name);
        if (own.length === 0) continue;
        page.pushOperators(
          pdf.setStrokingColor(colourOf(pen.colour)),
          pdf.setLineWidth(pen.width),
          pdf.setDashPattern(pen.dashes, 0),
        );
        for (const { points, isClosed = false } of own) trace(points, isClosed);
        page.pushOperators(pdf.stroke());
      }
      for (const label of labels) {
        const { text, size } = label;
        const [x, y] = footOf(label);
        const back = label.isFromLeft ? 0 : font.widthOfTextAtSize(text, size) / 2;
        page.drawText(text, { size, x: x - back, y });
      }
    };
    page.pushOperators(
      pdf.scale(POINTS_PER_MILLIMETRE, POINTS_PER_MILLIMETRE),
      pdf.setLineJoin(pdf.LineJoinStyle.Round),
    );
    if (within) {
      const [across, up] = roomOn(pattern.paper);
      page.pushOperators(
        pdf.pushGraphicsState(),
        pdf.rectangle(MARGIN - BLEED, MARGIN + FOOTER - BLEED, across + 2 * BLEED, up + 2 * BLEED),
        pdf.clip(),
        pdf.endPath(),
      );
      draw(within);
      page.pushOperators(pdf.popGraphicsState());
    }
    draw(around);
  }
  return document.save({ useObjectStreams: false });
}
