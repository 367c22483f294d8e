import { InputError, quote } from '../../errors/input-error.js';
import { fault, setTo } from '../../errors/message.js';
import { DEGREE } from '../../geometry/scalar.js';
import { MILLIMETRES_PER } from '../../geometry/units.js';
import { add, type Point, subtract, times } from '../../geometry/vector.js';
import { unitIgnored } from '../meshes/mesh-files.js';
import { damaged } from '../text/text.js';
import { DEEPEST_NESTING, type DrawingOptions, Strokes } from './drawing.js';
import { curvesOf, objectAxesOf, type EntityTransform, pointIn } from './dxf-entities.js';
import { type DxfRecord, recordsOf } from './dxf-groups.js';
import { labelsOf } from './dxf-text.js';

/** Millimetres in each `$INSUNITS`. */
const UNITS: Readonly<Record<number, number>> = {
  1: 25.4,
  2: 304.8,
  3: 1_609_344,
  4: 1,
  5: 10,
  6: 1000,
  7: 1e6,
  8: 25.4e-6,
  9: 0.0254,
  10: 914.4,
  11: 1e-7,
  12: 1e-6,
  13: 0.001,
  14: 100,
  15: 1e4,
  16: 1e5,
  // The US survey foot, inch and yard.
  21: 1_200_000 / 3937,
  22: 100_000 / 3937,
  23: 3_600_000 / 3937,
};
const DRAWS_NOTHING = ['VERTEX', 'SEQEND', 'ATTRIB', 'ATTDEF', 'VIEWPORT', 'POINT'];
const FROZEN = 1;

interface Block {
  readonly base: Point;
  readonly entities: DxfRecord[];
}

/** Model space, with blocks expanded. Layers that are off or frozen are left out. */
export function readDxf(
  bytes: Uint8Array,
  { unit, chord: chordTolerance }: DrawingOptions,
): Strokes {
  const strokes = new Strokes();
  const { model, blocks, hidden, frozen, header } = sectionsOf(recordsOf(bytes));
  const at =
    header?.groups.findIndex(
      ([code, value]) => code === 9 && String(value).toUpperCase() === '$INSUNITS',
    ) ?? -1;
  const named = at < 0 ? undefined : UNITS[Number(header?.groups[at + 1]?.[1])];
  if (named === undefined && !unit)
    strokes.warnings.push(
      fault(
        'units-in-doubt',
      )`it names no unit, so it is read in millimetres. If it is in inches, ${setTo('units', 'in')}.`,
    );
  if (named !== undefined && unit && MILLIMETRES_PER[unit] !== named)
    strokes.warnings.push(unitIgnored(unit));
  // Once, here: a block's own unit is already in the scale of each insert.
  const scale = named ?? MILLIMETRES_PER[unit ?? 'mm'];

  function draw(
    entities: readonly DxfRecord[],
    place: EntityTransform,
    inherited: string,
    within: readonly string[],
  ): void {
    entities.forEach((entity, index) => {
      const own = entity.text(8) ?? '0';
      const layer = own === '0' ? inherited : own;
      if (DRAWS_NOTHING.includes(entity.type) || entity.number(67) === 1 || entity.number(60) === 1)
        return strokes.spend(0.1);
      // A frozen layer hides the whole of a block that is inserted on it; one that is off, only what takes that layer.
      if ((entity.type === 'INSERT' ? frozen : hidden).has(layer.toUpperCase()))
        return strokes.skip('on hidden layers');
      if (entity.type === 'INSERT') return insert(entity, place, layer, within);
      const labels = labelsOf(entity, place);
      if (labels) return strokes.write(labels);
      let end = index + 1;
      while (entity.type === 'POLYLINE' && entities[end]?.type === 'VERTEX') end++;
      const curves = curvesOf(entity, entities.slice(index + 1, end), place, chordTolerance);
      if (curves) strokes.add(layer, curves);
      else strokes.skip(entity.type.slice(0, 20));
    });
  }

  function insert(
    entity: DxfRecord,
    place: EntityTransform,
    layer: string,
    within: readonly string[],
  ): void {
    const name = (entity.text(2) ?? '').toUpperCase();
    const block = blocks.get(name);
    if (!block) throw damaged(`${entity.place}: the block ${quote(name)} is used but not defined`);
    if (within.includes(name) || within.length >= DEEPEST_NESTING)
      throw new InputError(
        `the block ${quote(name)} holds itself, or blocks lie over ${DEEPEST_NESTING} deep. Explode them.`,
      );
    const [axes, origin, angle] = [
      objectAxesOf(entity),
      pointIn(entity, 10),
      entity.number(50) * DEGREE,
    ];
    const [scaleX, scaleY, scaleZ, columns, rows] = [41, 42, 43, 70, 71].map(
      (code) => entity.number(code, 1) || 1,
    );
    const [columnStep, rowStep] = [entity.number(44), entity.number(45)];
    strokes.countCopies(Math.abs(columns * rows));
    strokes.spend((Math.abs(columns * rows) * block.entities.length) / 10);
    for (let copy = 0; copy < columns * rows; copy++) {
      const placeCopy: EntityTransform = (point) => {
        const [x, y, z] = subtract(point, block.base);
        const [across, up] = [
          x * scaleX + (copy % columns) * columnStep,
          y * scaleY + Math.floor(copy / columns) * rowStep,
        ];
        return place(
          axes(
            add(origin, [
              across * Math.cos(angle) - up * Math.sin(angle),
              across * Math.sin(angle) + up * Math.cos(angle),
              z * scaleZ,
            ]),
          ),
        );
      };
      draw(block.entities, placeCopy, layer, [...within, name]);
    }
  }

  draw(model, (point) => times(point, scale), '0', []);
  return strokes;
}

function sectionsOf(records: readonly DxfRecord[]): {
  model: DxfRecord[];
  blocks: Map<string, Block>;
  hidden: Set<string>;
  frozen: Set<string>;
  header?: DxfRecord;
} {
  const [model, layers]: DxfRecord[][] = [[], []];
  const blocks = new Map<string, Block>();
  let header: DxfRecord | undefined;
  let list: DxfRecord[] | undefined;
  for (const record of records) {
    const name = record.text(2)?.toUpperCase() ?? '';
    if (record.type === 'SECTION')
      [list, header] = [
        name === 'ENTITIES' ? model : undefined,
        name === 'HEADER' ? record : header,
      ];
    else if (record.type === 'BLOCK')
      blocks.set(name, { base: pointIn(record, 10), entities: (list = []) });
    else if (record.type === 'ENDSEC' || record.type === 'ENDBLK') list = undefined;
    else (record.type === 'LAYER' ? layers : list)?.push(record);
  }
  const layersWhere = (holds: (layer: DxfRecord) => boolean): Set<string> =>
    new Set(layers.filter(holds).map((layer) => layer.text(2)?.toUpperCase() ?? ''));
  const isFrozen = (layer: DxfRecord): boolean => (layer.number(70) & FROZEN) !== 0;
  const hidden = layersWhere((layer) => isFrozen(layer) || layer.number(62) < 0);
  return { model, blocks, hidden, frozen: layersWhere(isFrozen), header };
}
