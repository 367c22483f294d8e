// A drawing's text names a font that the file does not hold, so it is drawn in Kezuri's own.
import { quote } from '../../errors/input-error.js';
import { fault, type Message, setTo } from '../../errors/message.js';
import { distance2d } from '../../geometry/vector2.js';
import { type Typeface, loadTypeface } from '../../sketch/text.js';
import { type DrawingText, type Strokes, isSameLayer } from './drawing.js';

/** All text lies on this layer, which is read only when it is named. */
export const LETTERING = 'Lettering';

/** Letters are outlined this tall and then scaled, since outlines are united on a grid. */
const SIZE = 100;
const FINEST_CHORD = 0.001;

/** The font is large, and is loaded only when the lettering is asked for. */
export async function typefaceFor(layers: readonly string[] = []): Promise<Typeface | undefined> {
  const isAsked = layers.some((layer) => isSameLayer(layer, LETTERING));
  return isAsked ? loadTypeface() : undefined;
}

export function drawLettering(strokes: Strokes, typeface: Typeface, chordTolerance: number): void {
  for (const { text, placing } of strokes.labels) {
    if (!typeface.canWrite(text)) {
      strokes.skip(`${quote(text)}, whose letters the font lacks`);
      continue;
    }
    strokes.spend(10 * text.length);
    const place = placing(typeface.widthOf(text, 1));
    const height = distance2d(place([0, 0]), place([0, 1]));
    const fine = Math.max(FINEST_CHORD, Math.min(1, (chordTolerance * SIZE) / height));
    for (const { points } of typeface.outlinesOf(text, [0, 0], SIZE, 0, fine))
      strokes.add(LETTERING, [
        { kind: 'polyline', points: points.map(([x, y]) => place([x / SIZE, y / SIZE])) },
      ]);
  }
}

export function letteringNote(labels: readonly DrawingText[]): Message {
  const more = labels.length > 1 ? ` and ${labels.length - 1} more` : '';
  return fault(
    'text-left-out',
  )`its text (${quote(labels[0].text)}${more}) is left out. To have it in Kezuri's own font, ${setTo('layer', LETTERING)}.`;
}
