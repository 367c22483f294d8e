import { DEGREE } from '../../geometry/scalar.js';
import { along, cross, type Point, unit } from '../../geometry/vector.js';
import { distance2d, leftOf, polar, toward, type Vec } from '../../geometry/vector2.js';
import type { DrawingText } from './drawing.js';
import { objectAxesOf, type EntityTransform, pointIn } from './dxf-entities.js';
import type { DxfRecord } from './dxf-groups.js';

const SYMBOLS: Readonly<Record<string, string>> = { c: 'Ø', d: '°', p: '±', '%': '%' };
const [ALIGNED, MIDDLE, FITTED] = [3, 4, 5];
const USUAL_HEIGHT = 2.5;
const [BACKWARDS, UPSIDE_DOWN] = [2, 4];
/** The distances from one baseline to the next, and down to the foot of a g, are in capital heights. */
const [LINE_PITCH, DESCENT] = [5 / 3, 1 / 3];

/** The lines of a TEXT or an MTEXT; nothing for any other entity. */
export function labelsOf(record: DxfRecord, place: EntityTransform): DrawingText[] | undefined {
  if (record.type !== 'TEXT' && record.type !== 'MTEXT') return undefined;
  const lines = record.type === 'TEXT' ? [lineOf(record, place)] : paragraphOf(record, place);
  return lines.filter(({ text }) => text.trim() !== '');
}

function heightOf(record: DxfRecord): number {
  return Math.abs(record.number(40)) || USUAL_HEIGHT;
}

function lineOf(record: DxfRecord, place: EntityTransform): DrawingText {
  const [across, up, flips] = [72, 73, 71].map((code) => record.number(code));
  const [first, second] = [10, 11].map((code): Vec => [
    record.number(code),
    record.number(code + 10),
  ]);
  const isStretched = (across === ALIGNED || across === FITTED) && distance2d(first, second) > 0;
  const start = isStretched || across + up === 0 ? first : second;
  const turn = isStretched
    ? Math.atan2(second[1] - first[1], second[0] - first[0])
    : record.number(50) * DEGREE;
  const [forward, axes] = [polar([0, 0], 1, turn), objectAxesOf(record)];
  const share = across === MIDDLE ? 0.5 : across < ALIGNED ? across / 2 : 0;
  const rise = across === MIDDLE ? -0.5 : ([0, DESCENT, -0.5, -1][up] ?? 0);
  const slant = Math.tan(record.number(51) * DEGREE);
  function placing(width: number): (point: Vec) => Vec {
    const narrowing = record.number(41, 1) || 1;
    const wide = isStretched ? distance2d(first, second) / width : heightOf(record) * narrowing;
    const high = across === ALIGNED ? wide / narrowing : heightOf(record);
    return ([x, y]) => {
      const along = ((x - share * width) * wide + y * high * slant) * (flips & BACKWARDS ? -1 : 1);
      const aside = (y + rise) * high * (flips & UPSIDE_DOWN ? -1 : 1);
      const flat = toward(toward(start, forward, along), leftOf(forward), aside);
      return seen(place(axes([...flat, record.number(30)])));
    };
  }
  return { text: withSymbols(record.text(1) ?? ''), placing };
}

/** Its lines break only where they are marked to, since another font would wrap elsewhere. */
function paragraphOf(record: DxfRecord, place: EntityTransform): DrawingText[] {
  const lines = withoutFormatting([...record.texts(3), record.text(1) ?? ''].join('')).split('\n');
  const attachment = record.number(71, 1) - 1;
  const [share, fall] = [(attachment % 3) / 2, Math.floor(attachment / 3) / 2];
  const [size, pitch] = [heightOf(record), LINE_PITCH * record.number(44, 1)];
  const top = fall * (1 + pitch * (lines.length - 1));
  const [origin, direction] = [pointIn(record, 10), pointIn(record, 11)];
  const axes = objectAxesOf(record);
  const forward = direction.some(Boolean)
    ? unit(direction)
    : axes([...polar([0, 0], 1, record.number(50) * DEGREE), 0]);
  const upward = cross(axes([0, 0, 1]), forward);
  return lines.map((line, at) => ({
    text: withSymbols(line),
    placing:
      (width) =>
      ([x, y]) => {
        const moved = along(origin, forward, (x - share * width) * size);
        return seen(place(along(moved, upward, (y + top - 1 - at * pitch) * size)));
      },
  }));
}

function seen([x, y]: Point): Vec {
  return [x, y];
}

function withSymbols(text: string): string {
  return text.replace(/%%([cdp%ou])/gi, (_, code: string) => SYMBOLS[code.toLowerCase()] ?? '');
}

function withoutFormatting(text: string): string {
  return text.replace(/\\[ACFHQTWcfp][^;\\]*;|\\S[^;\\]*;|\\.|[{}]|\^J/g, (code) => {
    if (code === '\\P' || code === '^J') return '\n';
    if (code === '\\~') return ' ';
    if (code.startsWith('\\S')) return code.slice(2, -1).replace(/[#^]/, '/');
    return /^\\[\\{}]$/.test(code) ? code[1] : '';
  });
}
