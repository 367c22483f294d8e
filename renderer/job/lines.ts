import type { Listing } from '../../cam/gcode/listing.js';

/** The file that a line of a run is in, and its number there. */
export function placeOf({ files }: Listing, line: number): { file: string; number: number } {
  const { name, linesBefore } = files.findLast((file) => file.linesBefore < line) ?? files[0];
  return { file: name, number: line - linesBefore };
}
