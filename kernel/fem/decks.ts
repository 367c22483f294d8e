import { InputError } from '../errors/input-error.js';
import { extensionOf } from '../formats/meshes/mesh-files.js';
import { encodeLines } from '../formats/text/text.js';
import type { ElementMesh, ElementType } from './element-mesh.js';

// Both decks are in millimetres, newtons and tonnes, and have no loads or supports.

const TONNES_PER_CUBIC_MILLIMETRE = 1e-12;
const MEGAPASCALS = 1000;

/** A brick with incompatible modes bends truly even when it is one deep. */
const ABAQUS: Readonly<Record<ElementType, string>> = {
  brick: 'C3D8I',
  tetrahedron: 'C3D4',
  quad: 'S4',
  triangle: 'S3',
};
const NASTRAN: Readonly<Record<ElementType, string>> = {
  brick: 'CHEXA',
  tetrahedron: 'CTETRA',
  quad: 'CQUAD4',
  triangle: 'CTRIA3',
};

/** Both solvers read only plain letters, and a name must never start a new card. */
const plainName = (path: string, part: number): string =>
  `P${part + 1}_${path.replace(/[^A-Za-z0-9]+/g, '_').toUpperCase()}`.slice(0, 60);

/** A real number has at most 16 characters, and always a decimal point. */
const real = (value: number): string => value.toExponential(8).toUpperCase();

function* abaqusLines({ nodes, parts }: ElementMesh): Generator<string> {
  yield* ['*HEADING', 'Meshed by Kezuri, in mm, N and tonnes', '*NODE, NSET=NALL'];
  for (const [node, place] of nodes.entries()) yield [node + 1, ...place.map(real)].join(', ');
  let count = 0;
  for (const [part, { path, substance, thickness, elements }] of parts.entries()) {
    const name = plainName(path, part);
    for (const type of new Set(elements.map((element) => element.type))) {
      yield `*ELEMENT, TYPE=${ABAQUS[type]}, ELSET=${name}`;
      for (const element of elements)
        if (element.type === type)
          yield [++count, ...element.nodes.map((node) => node + 1)].join(', ');
    }
    yield `*MATERIAL, NAME=${name}`;
    yield* ['*ELASTIC', `${real(substance.modulus * MEGAPASCALS)}, ${real(substance.poisson)}`];
    yield* ['*DENSITY', real(substance.density * TONNES_PER_CUBIC_MILLIMETRE)];
    yield* [
      '*CONDUCTIVITY',
      real(substance.conductivity),
      '*SPECIFIC HEAT',
      real(substance.capacity * 1e6),
    ];
    yield `*${thickness ? 'SHELL' : 'SOLID'} SECTION, ELSET=${name}, MATERIAL=${name}`;
    if (thickness) yield real(thickness);
  }
  yield* ['*ELSET, ELSET=EALL, GENERATE', `1, ${count}`];
}

/** Writes a card in fixed fields: eight of 8 columns to a line, or four of 16 if it holds real numbers. */
function* card(
  name: string,
  fields: readonly (string | number)[],
  isWide = false,
): Generator<string> {
  const [width, perLine] = isWide ? [16, 4] : [8, 8];
  for (let at = 0; at < fields.length; at += perLine) {
    const start = `${at === 0 ? name : isWide ? '' : '+'}${isWide ? '*' : ''}`;
    yield (
      start.padEnd(8) +
      fields
        .slice(at, at + perLine)
        .map((field) => String(field).padStart(width))
        .join('')
    );
  }
}

function* nastranLines({ nodes, parts }: ElementMesh): Generator<string> {
  yield* ['$ Meshed by Kezuri, in mm, N and tonnes', 'SOL 101', 'CEND', 'BEGIN BULK'];
  for (const [node, place] of nodes.entries())
    yield* card('GRID', [node + 1, '', ...place.map(real)], true);
  let count = 0;
  for (const [part, { path, substance, thickness, elements }] of parts.entries()) {
    const id = part + 1;
    const { modulus, poisson, density } = substance;
    yield `$ ${plainName(path, part)}`;
    yield* card(
      'MAT1',
      [
        id,
        real(modulus * MEGAPASCALS),
        '',
        real(poisson),
        real(density * TONNES_PER_CUBIC_MILLIMETRE),
      ],
      true,
    );
    yield* thickness
      ? card('PSHELL', [id, id, real(thickness), id, '', id], true)
      : card('PSOLID', [id, id]);
    for (const element of elements)
      yield* card(NASTRAN[element.type], [++count, id, ...element.nodes.map((node) => node + 1)]);
  }
  yield 'ENDDATA';
}

export function deckWriter(file: string): (mesh: ElementMesh) => Uint8Array {
  const extension = extensionOf(file);
  if (extension === 'inp') return (mesh) => encodeLines(abaqusLines(mesh));
  if (['bdf', 'nas', 'dat'].includes(extension)) return (mesh) => encodeLines(nastranLines(mesh));
  throw new InputError(
    `${file}: end its name in .inp for CalculiX or Abaqus, or .bdf for Nastran.`,
  );
}
