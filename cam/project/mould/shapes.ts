import { boundsOf, type Box } from '../../../kernel/geometry/box.js';
import { type Point, pointAt } from '../../../kernel/geometry/vector.js';
import type { Vec } from '../../../kernel/geometry/vector2.js';
import { type Element, netOfElement } from '../../../kernel/model/features/element.js';
import { DEFAULT_CHORD_TOLERANCE, type Feature } from '../../../kernel/model/model.js';
import { needsOf } from '../../../kernel/mould/element-kinds.js';
import { inOneRow } from '../../../kernel/mould/net.js';
import type { SegmentOperator } from '../../../kernel/mould/segments.js';
import type { Track } from '../../../kernel/mould/tracks.js';
import type { Curves } from './curves.js';
import { listed } from './scanner.js';
import { MouldFault, type Span } from './source.js';
import { nameOf, type PatchStatement, type Shape, type Sign, type SurfBlock } from './syntax.js';

const OPERATORS: Readonly<Record<Sign, SegmentOperator>> = {
  '+': 'union',
  '*': 'intersect',
  '/': 'replace',
  '0': 'lower',
  '-': 'trim',
};
const SIGNS = { G: '+*/0-', F: '+', GF: '+/' };
/** The block reaches this many millimetres round a shape, and under its lowest point. */
const MARGIN = 10;

/** A patch or a SURF, as a body among the features. */
export interface Built {
  readonly body: string;
  /** These are the bounds of its top surface. */
  readonly bounds: Box;
  /** The letters of the kinds of patch in it. */
  readonly letters: ReadonlySet<string>;
  /** The patches that lie in it where they were defined. */
  readonly patches: ReadonlySet<string>;
}

/** A shape set in a block, ready to be cut. */
export interface Block extends Built {
  readonly floor: number;
}

export type Adder = (feature: Feature, span: Span) => string;
/** The least and greatest X, and then Y. */
export type Domain = readonly number[];

function elementOf(patch: PatchStatement): Element {
  const { kind, origin, angle, extra } = patch;
  const [first, second, third = 0] = extra;
  const extras = {
    sweep: { sweep: first || 360 },
    side: { side: first < 0 ? 'below' : 'above' },
    length: { length: first },
    end: { end: [first, second, third] },
    none: {},
  } satisfies Record<string, Partial<Element>>;
  const [mains, sections] = [patch.mains, patch.sections].map((curves) =>
    curves.map(({ number }) => `CV${number}`),
  );
  const name = `PATCH${patch.name.number}`;
  const own = extras[needsOf(kind).extra ?? 'none'];
  return { name, type: 'element', kind, sections, mains, at: [...origin], angle, ...own };
}

/** Turns patches and SURF blocks into features. All of them stand on one floor. */
export class Shapes {
  private readonly built = new Map<string, Built>();
  private readonly blocks = new Map<string, Block>();
  private readonly surfs = new Map<string, SurfBlock>();
  private readonly elements: Element[] = [];
  private floor = 0;

  constructor(
    private readonly add: Adder,
    private readonly domainOf: (name: string) => Domain | undefined,
  ) {}

  addPatch(patch: PatchStatement, curves: Curves): void {
    const element = elementOf(patch);
    this.claim(element.name, patch.name);
    const tracks = new Map(
      [...patch.mains, ...patch.sections].map((cited) => [
        `CV${cited.number}`,
        curves.piecesOf(cited).map(({ segment }) => segment),
      ]),
    );
    const context = { value: Number, chordTolerance: DEFAULT_CHORD_TOLERANCE };
    const { points } = netOfElement(element, context, (name) => tracks.get(name) as Track);
    const [low, high] = boundsOf(inOneRow(inOneRow(points)));
    this.built.set(this.add(element, patch), {
      body: element.name,
      bounds: [tidied(low), tidied(high)],
      letters: new Set([patch.kind[0]]),
      patches: new Set([element.name]),
    });
    this.elements.push(element);
  }

  /** Once every patch is in. A grid's land is at zero, and needs a block under it. */
  settleFloor(surfs: readonly SurfBlock[]): void {
    const levels = [
      ...[...this.built.values()].map(({ bounds, letters }) =>
        Math.min(bounds[0][2], letters.has('G') ? 0 : Infinity),
      ),
      ...surfs.flatMap(({ base }) => base ?? []),
    ];
    this.floor = Math.min(0, Math.floor(Math.min(...levels) - MARGIN));
    for (const element of this.elements) element.floor = this.floor;
  }

  find(shape: Shape): Built {
    const found = this.built.get(nameOf(shape));
    if (found) return found;
    throw new MouldFault(
      shape,
      `there is no ${nameOf(shape)} before this. Define it, or correct the number.`,
    );
  }

  addSurf(surf: SurfBlock): void {
    const name = `SURF${surf.name.number}`;
    this.claim(name, surf.name);
    const { operands, base, mould } = surf;
    if (operands.length === 0)
      throw new MouldFault(surf.name, 'it is empty. Add a patch, as in +PATCH1.');
    const parts = operands.map(({ shape }) => this.find(shape));
    checkMode(surf, parts);
    const whole = boundsOf(parts.flatMap(({ bounds }) => bounds.flat()));
    const slab =
      base === undefined ? undefined : this.slab(`${name} base`, name, whole, base, surf);
    let { body, bounds } = slab ?? parts[0];
    for (let first = slab ? 0 : 1, end = first; first < parts.length; first = end) {
      const { sign } = operands[first];
      while (operands[end]?.sign === sign) end++;
      const run = parts.slice(first, end);
      const feature: Feature = {
        name: end === parts.length && slab && !mould ? name : `${name} step ${end}`,
        type: 'segments',
        operator: OPERATORS[sign],
        bodies: [body, ...run.map((part) => part.body)],
      };
      body = this.add(feature, { from: operands[first].from, to: operands[end - 1].to });
      bounds = run.reduce((own, part) => boundsAfter(sign, own, part.bounds), bounds);
    }
    const letters = new Set(parts.flatMap((part) => [...part.letters]));
    const built = {
      body,
      bounds,
      letters,
      patches: new Set(parts.flatMap((part) => [...part.patches])),
    };
    this.surfs.set(name, surf);
    this.built.set(name, built);
    if (mould) this.blocks.set(name, this.turnedOver(name, surf, built, mould));
    else if (slab) this.blocks.set(name, { ...built, floor: this.floor });
  }

  /** The last SURF that a patch lies in, or else the patch itself. */
  holderOf(shape: Shape): string {
    const name = nameOf(shape);
    if (shape.of === 'SURF') return (this.find(shape), name);
    this.find(shape);
    const holders = [...this.surfs].filter(([own]) => this.built.get(own)?.patches.has(name));
    const holder = holders.at(-1);
    if (!holder?.[1].mould) return holder?.[0] ?? name;
    throw new MouldFault(
      shape,
      `it is turned over in ${holder[0]}. Cut that, with an AREA if need be.`,
    );
  }

  /** Outside its patches, a grid is level with zero. A block round F patches is left as high as they reach. */
  blockOf(name: string, span: Span): Block {
    const known = this.blocks.get(name);
    if (known) return known;
    const built = this.built.get(name) as Built;
    const land = built.letters.has('F') ? built.bounds[1][2] : 0;
    const place = this.surfs.get(name) ?? span;
    const slab = this.slab(`${name} base`, name, built.bounds, land, place);
    const feature: Feature = {
      name: this.surfs.has(name) ? name : `${name} block`,
      type: 'segments',
      operator: 'replace',
      bodies: [slab.body, built.body],
    };
    const bounds = boundsAfter('+', slab.bounds, built.bounds);
    const block = { ...built, body: this.add(feature, place), bounds, floor: this.floor };
    this.blocks.set(name, block);
    return block;
  }

  private turnedOver(name: string, surf: SurfBlock, built: Built, [x, y]: Vec): Block {
    const grown = 1 / (1 - Math.min(surf.shrink ?? 0, 50) / 100);
    const corners = built.bounds.flatMap(([u, v, w]) => [x + grown * u, y - grown * v, -grown * w]);
    const hollow = boundsOf(corners);
    if (built.bounds[1][2] <= 0 || built.bounds[0][2] < 0)
      throw new MouldFault(
        surf.name,
        'a MOULD is made from a shape that stands on zero. Raise its patches.',
      );
    const floor = Math.floor(hollow[0][2] - MARGIN);
    const slab = this.slab(`${name} block`, name, hollow, 0, surf, floor);
    const body = this.add(
      {
        name,
        type: 'seat',
        as: 'mould',
        bodies: [slab.body, built.body],
        plane: 'XY',
        place: [x, y],
        shrink: surf.shrink,
      },
      surf,
    );
    return { body, bounds: slab.bounds, letters: new Set('G'), patches: new Set(), floor };
  }

  private slab(
    name: string,
    owner: string,
    [low, high]: Box,
    top: number,
    span: Span,
    floor = this.floor,
  ): Pick<Built, 'body' | 'bounds'> {
    const [x0, x1, y0, y1] =
      this.domainOf(owner) ??
      [0, 1].flatMap((axis) => [Math.floor(low[axis] - MARGIN), Math.ceil(high[axis] + MARGIN)]);
    const size: [number, number, number] = [x1 - x0, y1 - y0, top - floor];
    return {
      body: this.add({ name, type: 'box', size, at: [x0, y0, floor] }, span),
      bounds: [
        [x0, y0, top],
        [x1, y1, top],
      ],
    };
  }

  private claim(name: string, span: Span): void {
    if (this.built.has(name))
      throw new MouldFault(span, `there is a ${name} already. Give this another number.`);
  }
}

const tidied = (point: Point): Point =>
  pointAt(
    point.map((value) => Number(value.toFixed(6))),
    0,
  );

/** Never smaller than the truth. */
function boundsAfter(sign: Sign, a: Box, b: Box): Box {
  const [low, high] = boundsOf([a, b].flat(2));
  const top = sign === '*' ? Math.min(a[1][2], b[1][2]) : sign === '-' ? a[1][2] : high[2];
  const [from, to] = sign === '*' || sign === '-' ? a : [low, high];
  return [
    [from[0], from[1], low[2]],
    [to[0], to[1], top],
  ];
}

function checkMode({ mode, operands }: SurfBlock, parts: readonly Built[]): void {
  if (!mode) return;
  operands.forEach((operand, at) => {
    if ([...parts[at].letters].some((letter) => !mode.includes(letter)))
      throw new MouldFault(
        operand.shape,
        `MODE=${mode} takes only ${mode} patches. Write MODE=GF to mix them.`,
      );
    if (!SIGNS[mode].includes(operand.sign))
      throw new MouldFault(
        operand,
        `MODE=${mode} has no operator ${operand.sign}. Use ${listed([...SIGNS[mode]])}.`,
      );
  });
}
