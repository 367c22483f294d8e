import { Option } from 'commander';
import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { drawingWriter } from '../../kernel/formats/drawings/drawing-files.js';
import { meshWriter, writeMesh } from '../../kernel/formats/meshes/mesh-files.js';
import { readCage } from '../../kernel/formats/points/cage.js';
import { boundsOf, sizeOf } from '../../kernel/geometry/box.js';
import { fitCurve, fitPositions } from '../../kernel/geometry/fitting/curve-fit.js';
import { fitGrid, type SurfaceFit } from '../../kernel/geometry/fitting/grid-fit.js';
import { fitHeights, USUAL_GRID } from '../../kernel/geometry/fitting/heights.js';
import { limitMesh } from '../../kernel/geometry/fitting/loop.js';
import { type Misses, shortfallOf } from '../../kernel/geometry/fitting/normals.js';
import { STRIP_METHODS, type StripMethod } from '../../kernel/geometry/fitting/strips.js';
import { fitSubdivision } from '../../kernel/geometry/fitting/subdivision-fit.js';
import { controlPointsOf, spreadOf } from '../../kernel/geometry/nurbs/controls.js';
import { chordsOf } from '../../kernel/geometry/nurbs/curve.js';
import { countOf } from '../../kernel/geometry/nurbs/knots.js';
import { pointsIn } from '../../kernel/geometry/point-set.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import type { Vec } from '../../kernel/geometry/vector2.js';
import { DEFAULT_CHORD_TOLERANCE } from '../../kernel/model/model.js';
import { wholePatch } from '../../kernel/solid/surfacing/patch.js';
import { sewnMeshOf } from '../../kernel/solid/surfacing/sewn-mesh.js';
import { checkWritable, readBytes, writeWhole } from '../files/files.js';
import type { CommandSpec, CommonFlags } from './command.js';
import { count, flag } from './flags.js';
import { openPoints } from './points.js';
import { chordOption } from './solids.js';
import type { Outcome } from './terminal.js';

interface FitFlags extends CommonFlags {
  readonly output?: string;
  readonly closed?: boolean;
  readonly grid?: number;
  readonly method?: StripMethod;
  readonly plain?: boolean;
  readonly columns?: number;
  readonly chord?: number;
}

type Warn = (message: Message) => void;

const KINDS: Record<
  string,
  (file: string, flags: FitFlags, warn: Warn) => Outcome | Promise<Outcome>
> = {
  curve: fitCurveFile,
  surface: fitHeightsFile,
  rows: fitRowsFile,
  subdivision: fitSubdivisionFile,
};

export const fitCommand: CommandSpec<FitFlags> = {
  options: () => [
    new Option('-o, --output <file>', 'a .dxf or .svg file for a curve, or a mesh for a surface'),
    new Option('--closed', 'curve: join its end to its start'),
    flag(
      '--grid <count>',
      `surface: control points along each side (default: ${USUAL_GRID})`,
      count,
    ),
    new Option(
      '--method <name>',
      'surface: the curves along its strips (default: ferguson)',
    ).choices(STRIP_METHODS),
    new Option(
      '--plain',
      'surface: the strips alone; any other kind: the points alone, without their normals',
    ),
    flag('--columns <count>', 'rows: how many points each row has (default: as found)', count),
    chordOption(
      `how far what is written may stray from the fit (default: at most ${DEFAULT_CHORD_TOLERANCE})`,
    ),
  ],
  async run([kind, file], flags, { warn }) {
    if (!Object.hasOwn(KINDS, kind))
      throw new InputError(
        `${quote(kind)} cannot be fitted. Give one of ${Object.keys(KINDS).join(', ')}.`,
      );
    if (flags.output !== undefined) {
      (kind === 'curve' ? drawingWriter : meshWriter)(flags.output);
      checkWritable(flags.output, [file]);
    }
    return KINDS[kind](file, flags, warn);
  },
};

function fitCurveFile(file: string, flags: FitFlags, warn: Warn): Outcome {
  const { closed = false, plain, output, chord: chordTolerance = DEFAULT_CHORD_TOLERANCE } = flags;
  const points = openPoints(file, flags, warn);
  const alone = withPlace(file, () => fitPositions(points, closed));
  const fit = plain || !points.normals ? alone : fitCurve(points, closed);
  const { degree, knots } = fit.curve;
  const json = {
    degree,
    knots,
    controlPoints: controlPointsOf(fit.curve),
    closed,
    positionsOnlyAngle: alone.maxAngle,
  };
  const lines = [
    `A ${closed ? 'closed ' : ''}B-spline of degree ${degree}, through ${fit.feet.length.toLocaleString('en')} points`,
    ...(fit === alone
      ? []
      : [
          `Through the points alone, it would miss the normals by ${shortNumber(alone.maxAngle, 4)}°`,
        ]),
  ];
  return finished(
    fit,
    { json, lines },
    { ...flags, hasNormals: points.normals !== undefined, warn },
    () => {
      const places = chordsOf(fit.curve, chordTolerance / 10);
      if (sizeOf(boundsOf(places.flat()))[2] > chordTolerance)
        warn('the curve is not level, and is drawn as it is seen from above.');
      const curves = [{ kind: 'polyline' as const, points: places.map(([x, y]): Vec => [x, y]) }];
      return drawingWriter(output ?? '')([{ layer: '0', curves, isClosed: closed }]);
    },
  );
}

function fitHeightsFile(file: string, flags: FitFlags, warn: Warn): Outcome {
  const points = openPoints(file, flags, warn);
  const { surface, maxDistance } = withPlace(file, () => fitHeights(points, flags));
  // It is a best fit, and no distance is a failure.
  return finishedSurface(
    { surface, maxDistance, maxAngle: 0 },
    { ...flags, plain: true, hasNormals: false, warn },
  );
}

function fitRowsFile(file: string, flags: FitFlags, warn: Warn): Outcome {
  const { positions, normals } = openPoints(file, flags, warn);
  const used = flags.plain ? undefined : normals;
  const fit = withPlace(file, () => fitGrid({ positions, normals: used }, flags.columns));
  return finishedSurface(fit, { ...flags, hasNormals: used !== undefined, warn });
}

async function fitSubdivisionFile(file: string, flags: FitFlags, warn: Warn): Promise<Outcome> {
  const { mesh, normals } = await readCage(file, readBytes(file), flags.units);
  const used = flags.plain ? undefined : normals;
  const fit = withPlace(file, () => fitSubdivision(mesh, used));
  const outcome = {
    json: { controlPoints: pointsIn(fit.controls.positions) },
    lines: [
      `A subdivision surface through ${(mesh.positions.length / 3).toLocaleString('en')} vertices`,
    ],
  };
  return finished(fit, outcome, { ...flags, hasNormals: used !== undefined, warn }, () =>
    writeMesh(
      flags.output ?? '',
      limitMesh(fit.controls, flags.chord ?? DEFAULT_CHORD_TOLERANCE).mesh,
    ),
  );
}

interface Finishing extends FitFlags {
  readonly hasNormals: boolean;
  readonly warn: Warn;
}

function finishedSurface(fit: SurfaceFit, finishing: Finishing): Outcome {
  const { surface } = fit;
  const net = surface.bases.map(countOf);
  const json = {
    net,
    degrees: surface.bases.map(({ degree }) => degree),
    knots: surface.bases.map(({ knots }) => knots),
    controlPoints: controlPointsOf(surface),
  };
  return finished(
    fit,
    { json, lines: [`A surface with ${net.join(' × ')} control points`] },
    finishing,
    () => {
      // A small surface needs finer triangles than a part does, to keep its shape.
      const chordTolerance =
        finishing.chord ?? Math.min(DEFAULT_CHORD_TOLERANCE, spreadOf(surface) / 10_000);
      return writeMesh(
        finishing.output ?? '',
        sewnMeshOf([wholePatch('surface', surface)], chordTolerance),
      );
    },
  );
}

/** A fit that has not converged says how near it came, and writes nothing. */
function finished(
  misses: Misses,
  { json, lines }: Outcome,
  { output, plain, hasNormals, warn }: Finishing,
  content: () => Uint8Array,
): Outcome {
  const { maxDistance, maxAngle } = misses;
  const shortfall = plain ? undefined : shortfallOf(misses);
  const files = output === undefined || shortfall ? [] : [output];
  writeWhole(files.map((file) => ({ file, content: content() })));
  if (shortfall) warn(shortfall);
  return {
    json: { ...json, maxDistance, maxAngle, converged: !shortfall, files },
    lines: [
      ...lines,
      `Furthest point  ${shortNumber(maxDistance, 6)} mm`,
      ...(hasNormals ? [`Worst normal    ${shortNumber(maxAngle, 4)}°`] : []),
      ...files.map((file) => `Wrote ${file}`),
    ],
    failed: shortfall !== undefined,
  };
}
