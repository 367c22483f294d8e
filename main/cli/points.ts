import type { Message } from '../../kernel/errors/message.js';
import { readPoints } from '../../kernel/formats/points/point-files.js';
import type { PointSet } from '../../kernel/geometry/point-set.js';
import { readBytes } from '../files/files.js';
import type { CommonFlags } from './command.js';

export function openPoints(
  file: string,
  { units }: CommonFlags,
  warn: (message: Message) => void,
  bytes = readBytes(file),
): PointSet {
  const points = readPoints(file, bytes, units);
  points.warnings.forEach((text) => warn(`${file}: ${text}`));
  return points;
}
