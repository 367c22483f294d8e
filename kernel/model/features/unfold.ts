import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { bodyName, expression, inMillimetres, size } from '../../expressions/fields.js';
import { BASE_PLANES } from '../../geometry/frame.js';
import { regionOf } from '../../geometry/planar/region.js';
import { subtract2d } from '../../geometry/vector2.js';
import { Sheet } from '../../sketch/sheet.js';
import { extruded } from '../../solid/shapes/extrude.js';
import { meshOf } from '../../solid/solid.js';
import { EDGINGS } from '../../unfold/marking.js';
import { flatPattern, PAPERS, USUAL_WIDTH } from '../../unfold/pattern.js';
import { SEGMENTATIONS } from '../../unfold/segments.js';
import { DEFAULT_STRAIN, MAX_STRAIN } from '../../unfold/unfold.js';
import { featureKind, named, newBody, type Reading } from './feature.js';

export const unfold = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('unfold'),
      model: bodyName.meta({ control: 'model', title: 'Body' }),
      strain: expression.optional().meta({
        title: 'Maximum strain',
        unit: '%',
        description: 'How far an edge may stretch or shrink',
        usual: 100 * DEFAULT_STRAIN,
      }),
      simplify: expression.optional().meta({
        unit: '%',
        description: 'How far the shape may first be simplified, beside its longest side',
        usual: 0,
      }),
      segmentation: z
        .enum(['auto', ...SEGMENTATIONS])
        .optional()
        .meta({
          usual: 'auto',
          labels: {
            auto: 'To suit',
            platonic: 'Platonic normals',
            surfaces: 'Surface type',
            growing: 'Region growing',
          },
        }),
      sheet: z
        .enum(['A4', 'A3', 'Letter', 'other'])
        .optional()
        .meta({ usual: 'A4', labels: { A4: 'A4', A3: 'A3' } }),
      sheetSize: z
        .tuple([expression, expression])
        .optional()
        .meta({
          ...inMillimetres('Its width and height'),
          axes: ['X', 'Y'],
          shownIf: { sheet: ['other'] },
        }),
      edging: z
        .enum(EDGINGS)
        .optional()
        .meta({
          usual: 'tabs',
          labels: { tabs: 'Glue tabs', allowance: 'Seam allowance' },
        }),
      width: expression
        .optional()
        .meta({ ...inMillimetres('Of a tab or an allowance'), usual: USUAL_WIDTH }),
      seams: z
        .array(
          z.strictObject({ at: z.tuple([z.number(), z.number(), z.number()]), cut: z.boolean() }),
        )
        .max(1000)
        .optional()
        .meta({ control: 'none' }),
    })
    .meta({
      title: 'Flat pattern',
      description: 'Pieces to cut from paper, fabric or sheet, and join into a body',
      group: 'flat',
      offers: [{ title: 'Flat pattern', values: {} }],
    }),
  async (feature, context) => {
    const { segmentation, sheet = 'A4', sheetSize = PAPERS.A4, edging, seams } = feature;
    const strain = context.value(feature.strain ?? 100 * DEFAULT_STRAIN);
    if (!(strain >= 0 && strain <= 100 * MAX_STRAIN))
      throw new InputError(`its strain is ${strain} %. Give from 0 to ${100 * MAX_STRAIN}.`);
    const [across, up] =
      sheet === 'other' ? sheetSize.map((side) => size(context, 'sheet', side)) : PAPERS[sheet];
    const pattern = await flatPattern(meshOf(context.body(feature.model)), {
      maxStrain: strain / 100,
      simplify: context.value(feature.simplify ?? 0) / 100,
      segmentation: segmentation === 'auto' ? undefined : segmentation,
      paper: [across, up],
      width: size(context, 'width', feature.width ?? USUAL_WIDTH),
      edging,
      seams,
      progress: context.progress,
    });
    for (const note of pattern.notes) context.note(note);
    const moved: Reading[] =
      pattern.deviation > 0 ? [['Simplified by', pattern.deviation, 'mm']] : [];
    return {
      kind: 'pattern',
      pattern,
      readings: [
        ['Pieces', pattern.pieces],
        ['Sheets', pattern.sheets.length],
        ['Seams', pattern.seamLength, 'mm'],
        ['Worst strain', 100 * pattern.strain, ' %'],
        ['Length error', 100 * pattern.lengthError, ' %'],
        ['Area error', 100 * pattern.areaError, ' %'],
        ...moved,
      ],
    };
  },
);

export const pieces = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('pieces'),
      pattern: bodyName.meta({ control: 'none' }),
      sheet: z.int().min(1).max(10_000),
      thickness: expression.meta(inMillimetres('Of the material')),
    })
    .meta({
      description: 'The pieces on one sheet of a flat pattern, as a body to cut out',
      group: 'flat',
      offers: [],
    }),
  (feature, context) => {
    const { sheets } = context.pattern(feature.pattern);
    const sheet = sheets.at(feature.sheet - 1);
    if (!sheet)
      throw new InputError(
        `its pattern now ends at sheet ${sheets.length}. Delete it, or choose another sheet.`,
      );
    const cuts = sheet.art.lines.filter(({ pen }) => pen === 'cut');
    const region = regionOf(
      cuts.map(({ points }) => points.flatMap((point) => subtract2d(point, sheet.corner))),
    );

    const extent = { start: 0, end: size(context, 'thickness', feature.thickness), draft: 0 };
    const profile = Sheet.around(region).profile(BASE_PLANES.XY);
    return newBody(extruded(profile, extent, context.chordTolerance), feature, context);
  },
);
