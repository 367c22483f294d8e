import { InputError, quote } from '../../errors/input-error.js';
import { circle, type Curve, endsOf } from '../../geometry/planar/curve.js';
import { MILLIMETRES_PER } from '../../geometry/units.js';
import { distance2d } from '../../geometry/vector2.js';
import { unitIgnored } from '../meshes/mesh-files.js';
import { startOf } from '../text/encoding.js';
import { damaged } from '../text/text.js';
import { DEEPEST_NESTING, type DrawingOptions, Strokes } from './drawing.js';
import { subpathsOf } from './svg-path.js';
import { parseSvg, type SvgElement, type SvgTree } from './svg-tree.js';

const INCHES_PER: Readonly<Record<string, number>> = {
  in: 1,
  mm: 1 / 25.4,
  cm: 1 / 2.54,
  q: 1 / 101.6,
  pt: 1 / 72,
  pc: 1 / 6,
};
const GROUPS = ['g', 'a', 'switch', 'svg'];

/** What an element inherits. */
interface Context {
  readonly transform: string;
  readonly layer?: string;
  /** Percentages refer to this size, which is the viewport's. */
  readonly size: readonly number[];
  readonly depth: number;
}

/** Y is turned to run up, from the bottom left corner of the page. */
export function readSvg(
  bytes: Uint8Array,
  { unit, chord: chordTolerance }: DrawingOptions,
): Strokes {
  const tree = parseSvg(bytes);
  const { root } = tree;
  const reader = new SvgReader(tree, pixelsPerInch(root, startOf(bytes)), chordTolerance);
  const box = numbersIn(root.attributes.viewBox);
  const given = ['width', 'height'].map((name) =>
    /%|auto/.test(root.attributes[name] ?? '%') ? undefined : reader.length(root, name, 0),
  );
  const ratio = box[2] / box[3] || 1;
  const size = [
    given[0] ?? (given[1] ? given[1] * ratio : box[2]) ?? 0,
    given[1] ?? (given[0] ? given[0] / ratio : box[3]) ?? 0,
  ];
  const isPhysical = ['width', 'height'].some((name) =>
    /(?:in|mm|cm|pt|pc|q)\s*$/i.test(root.attributes[name] ?? ''),
  );
  const scale = unit && !isPhysical ? MILLIMETRES_PER[unit] : 25.4 / reader.perInch;
  if (!isPhysical && !unit)
    reader.strokes.warnings.push(
      `it gives its size in pixels, which are read at ${reader.perInch} to the inch. Check its size.`,
    );
  if (isPhysical && unit) reader.strokes.warnings.push(unitIgnored(unit));
  reader.viewport(
    root,
    { transform: `scale(${scale} ${-scale}) translate(0 ${-size[1]})`, size, depth: 0 },
    size,
  );
  return reader.strokes;
}

function pixelsPerInch({ attributes }: SvgElement, text: string): number {
  const inkscape = /^0\.(\d+)/.exec(attributes['inkscape:version'] ?? '');
  if (inkscape && Number(inkscape[1]) < 92) return 90;
  return /Generator: Adobe Illustrator/.test(text.slice(0, 500)) ? 72 : 96;
}

function numbersIn(text = ''): number[] {
  return text.match(/[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi)?.map(Number) ?? [];
}

class SvgReader {
  readonly strokes = new Strokes();

  constructor(
    private readonly tree: SvgTree,
    readonly perInch: number,
    private readonly chordTolerance: number,
  ) {}

  /** Reads a length in user units. `whole` is what 100 % is. */
  length({ attributes, line }: SvgElement, name: string, whole: number, otherwise = 0): number {
    const text = attributes[name]?.trim().toLowerCase();
    if (!text || text === 'auto') return otherwise;
    const match = /^([-+]?[\d.,]+(?:e[-+]?\d+)?)\s*(px|em|%|in|mm|cm|q|pt|pc)?$/.exec(text);
    const value = Number(match?.[1].replace(',', '.'));
    if (!match || !Number.isFinite(value))
      throw damaged(`line ${line}: ${name}=${quote(text)} is not a length`);
    return (
      value *
      ({ px: 1, em: 16, '%': whole / 100 }[match[2] ?? 'px'] ?? INCHES_PER[match[2]] * this.perInch)
    );
  }

  /** Draws the children of an `svg` or a `symbol`, with its viewBox fitted to `size`. */
  viewport(element: SvgElement, context: Context, size: readonly number[]): void {
    const box = numbersIn(element.attributes.viewBox);
    let inner = { ...context, size };
    if (box[2] > 0 && box[3] > 0) {
      const fit = element.attributes.preserveAspectRatio ?? '';
      const stretches = [size[0] / box[2], size[1] / box[3]];
      const scales = fit.includes('none')
        ? stretches
        : stretches.map(() => (fit.includes('slice') ? Math.max : Math.min)(...stretches));
      const shifts = ['x', 'Y'].map((letter, axis) => {
        const share = fit.includes(`${letter}Min`) ? 0 : fit.includes(`${letter}Max`) ? 1 : 0.5;
        return share * (size[axis] - scales[axis] * box[2 + axis]) - scales[axis] * box[axis];
      });
      inner = {
        ...context,
        size: box.slice(2),
        transform: `${context.transform} translate(${shifts.join(' ')}) scale(${scales.join(' ')})`,
      };
    }
    for (const child of element.children) this.draw(child, inner);
  }

  private draw(element: SvgElement, outer: Context): void {
    const { name, attributes, children } = element;
    this.strokes.spend(0.25);
    if (outer.depth > DEEPEST_NESTING)
      throw new InputError(
        `line ${element.line}: a "use" refers to itself, or they lie over ${DEEPEST_NESTING} deep. Unlink the clones.`,
      );
    if (this.tree.isHidden(element)) return;
    const label = name === 'g' ? (attributes['inkscape:label'] ?? attributes.id) : undefined;
    const context = {
      ...outer,
      depth: outer.depth + 1,
      layer: outer.layer ?? label,
      transform: `${outer.transform} ${attributes.transform ?? ''}`,
    };
    if (name === 'use' || name === 'svg') this.place(element, context);
    else if (GROUPS.includes(name)) for (const child of children) this.draw(child, context);
    else if (name === 'text' || name === 'image') this.strokes.skip(name);
    else {
      for (const curves of subpathsOf(
        this.dataOf(element, context),
        context.transform,
        this.chordTolerance,
        `line ${element.line}`,
      ))
        this.strokes.add(context.layer ?? '0', asCircle(curves));
    }
  }

  private place(element: SvgElement, context: Context): void {
    this.strokes.countCopies(1);
    const [width, height] = context.size;
    const link =
      Object.entries(element.attributes).find(([key]) => /(?:^|:)href$/.test(key))?.[1] ?? '';
    const target = element.name === 'svg' ? element : this.tree.byId.get(link.replace(/^#/, ''));
    if (!target) return this.strokes.skip('"use" of something that is not in the file');
    const moved = {
      ...context,
      transform: `${context.transform} translate(${this.length(element, 'x', width)} ${this.length(element, 'y', height)})`,
    };
    if (target.name !== 'svg' && target.name !== 'symbol') return this.draw(target, moved);
    this.viewport(
      target,
      moved,
      ['width', 'height'].map((name, axis) =>
        this.length(
          element,
          name,
          context.size[axis],
          this.length(target, name, context.size[axis], context.size[axis]),
        ),
      ),
    );
  }

  /** Every shape as path data; none for what draws nothing. */
  private dataOf(element: SvgElement, { size: [wide, high] }: Context): string {
    const across = (name: string, otherwise?: number): number =>
      this.length(element, name, wide, otherwise);
    const down = (name: string, otherwise?: number): number =>
      this.length(element, name, high, otherwise);
    const radii = (): number[] => [across('rx', down('ry')), down('ry', across('rx'))];
    switch (element.name) {
      case 'path':
        return element.attributes.d ?? '';
      case 'line':
        return `M${across('x1')} ${down('y1')}L${across('x2')} ${down('y2')}`;
      case 'polyline':
      case 'polygon': {
        const numbers = numbersIn(element.attributes.points);
        return numbers.length < 4
          ? ''
          : `M${numbers.slice(0, numbers.length & ~1).join(' ')}${element.name === 'polygon' ? 'Z' : ''}`;
      }
      case 'circle':
      case 'ellipse': {
        const radius = this.length(element, 'r', Math.hypot(wide, high) / Math.SQRT2);
        const [[rx, ry], x, y] = [
          element.name === 'circle' ? [radius, radius] : radii(),
          across('cx'),
          down('cy'),
        ];
        return rx > 0 && ry > 0
          ? `M${x + rx} ${y}A${rx} ${ry} 0 0 1 ${x - rx} ${y}A${rx} ${ry} 0 0 1 ${x + rx} ${y}Z`
          : '';
      }
      case 'rect': {
        const [width, height] = [across('width'), down('height')];
        const [rx, ry] = radii().map((radius, axis, both) =>
          Math.min(...both) > 0 ? Math.min(radius, [width, height][axis] / 2) : 0,
        );
        const corner = (x: number, y: number): string =>
          rx > 0 ? `a${rx} ${ry} 0 0 1 ${x * rx} ${y * ry}` : '';
        const [h, v] = [width - 2 * rx, height - 2 * ry];
        return width > 0 && height > 0
          ? `M${across('x') + rx} ${down('y')}h${h}${corner(1, 1)}v${v}${corner(-1, 1)}h${-h}${corner(-1, -1)}v${-v}${corner(1, -1)}Z`
          : '';
      }
      default:
        return '';
    }
  }
}

/** Path data has no whole circle, but a hole needs its centre. */
function asCircle(curves: readonly Curve[]): readonly Curve[] {
  const [first] = curves;
  if (
    first?.kind !== 'arc' ||
    distance2d(endsOf(first)[0], endsOf(curves[curves.length - 1])[1]) > 1e-6
  )
    return curves;
  const isOne = curves.every(
    (curve) =>
      curve.kind === 'arc' &&
      distance2d(curve.centre, first.centre) < 1e-4 &&
      curve.sweep * first.sweep > 0,
  );
  return isOne ? [circle(first.centre, first.radius)] : curves;
}
