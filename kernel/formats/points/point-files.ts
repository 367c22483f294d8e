import { InputError, withPlace } from '../../errors/input-error.js';
import { type PointSet, subsetOf } from '../../geometry/point-set.js';
import { range } from '../../geometry/scalar.js';
import { MILLIMETRES_PER, type Unit } from '../../geometry/units.js';
import { pointAt } from '../../geometry/vector.js';
import { extensionOf, formatByContent, formatByName } from '../meshes/mesh-files.js';
import { objPoints } from '../meshes/obj.js';
import { ply, plyPoints } from '../meshes/ply.js';
import { decodeText, isPlainText, startOf } from '../text/encoding.js';
import { pcdPoints } from './pcd.js';
import { readPointTable, type Table } from './point-table.js';

export const POINT_EXTENSIONS = [
  'xyz',
  'csv',
  'tsv',
  'txt',
  'pts',
  'asc',
  'xyzn',
  'pcd',
  'ply',
  'obj',
];

/** Survey coordinates lie far beyond any part, and are still read. */
const FURTHEST = 1e12;

export interface PointFile extends PointSet {
  readonly warnings: readonly string[];
}

/** Reads a table of points, or the vertices of a PLY, PCD or OBJ file. `unit` is for a file that names none. */
export function readPoints(fileName: string, bytes: Uint8Array, unit: Unit = 'mm'): PointFile {
  return withPlace(fileName, () => {
    const table = tableIn(fileName, bytes);
    const factor = MILLIMETRES_PER[table.unit ?? unit];
    const kept = range(table.positions.length / 3).filter((at) =>
      pointAt(table.positions, at).every(Number.isFinite),
    );
    const missing = (table.missing ?? 0) + table.positions.length / 3 - kept.length;
    const { positions, normals } = subsetOf(table, kept);
    if (kept.length === 0)
      throw new InputError('it holds no points. Give a row of x, y and z for each.');
    if (positions.some((value) => Math.abs(value) > FURTHEST))
      throw new InputError(
        'it has a coordinate of over a million kilometres. Check that it is a list of points.',
      );
    return {
      positions: positions.map((value) => value * factor),
      normals: normals?.map((value) => value || 0),
      warnings:
        missing > 0
          ? [`${missing.toLocaleString('en')} of its rows have no place (NaN), and are left out.`]
          : [],
    };
  });
}

function tableIn(fileName: string, bytes: Uint8Array): PointSet & Partial<Table> {
  const head = startOf(bytes);
  if (ply.recognises(head)) return plyPoints(bytes);
  if (/^\s*FIELDS\s/im.test(head) && /^\s*DATA\s+(ascii|binary)/im.test(head))
    return pcdPoints(bytes);
  if (extensionOf(fileName) === 'obj') return objPoints(bytes);
  if (!isPlainText(head) || formatByContent(bytes))
    throw new InputError('it is not a list of points. Save it as CSV, XYZ, PTS, PLY or PCD.');
  return readPointTable(decodeText(bytes));
}

/** Whether a file is points and no mesh: by its name, or by a PLY header that counts no faces. */
export function isCloud(fileName: string, bytes?: Uint8Array): boolean {
  const head = bytes ? startOf(bytes) : '';
  if (ply.recognises(head))
    return /end_header/i.test(head) && !/element\s+(face|tristrips)\s+0*[1-9]/i.test(head);
  const extension = extensionOf(fileName);
  // Programs are often named .txt too, and every line of one has a letter in it.
  if (extension === 'txt')
    return /(^[-+\d.,;eE \t]*\d[,; \t]+[-+.\d][-+\d.,;eE \t]*[\r\n]+){3}/m.test(head);
  return (
    POINT_EXTENSIONS.includes(extension) &&
    !formatByName(fileName) &&
    !(bytes && formatByContent(bytes))
  );
}
