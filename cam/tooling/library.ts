import { z } from 'zod';

import { materialSchema } from './feeds.js';
import { machineSchema } from './machine.js';

const name = z.string().min(1).max(100);

/** What a shop keeps from one project to the next. A tool is the text that `parseTools` reads. */
export const librarySchema = z.strictObject({
  tools: z.array(z.strictObject({ name, tool: z.string() })).max(10_000),
  materials: z.array(materialSchema).default([]),
  machines: z.array(z.strictObject({ name, machine: machineSchema })).default([]),
});

export type Library = z.output<typeof librarySchema>;

export type NamedTool = Library['tools'][number];

const HOLDER = 25;
const COARSE_PITCHES = [
  [3, 0.5],
  [4, 0.7],
  [5, 0.8],
  [6, 1],
  [8, 1.25],
];

function mill(kind: string, label: string, diameter: number, flute: number): NamedTool {
  return {
    name: `${diameter} mm ${label}`,
    tool: `${kind}:${diameter},flute=${flute},stickout=${flute + 10},holder=${HOLDER}`,
  };
}

/** Common sizes, with the lengths in which they are usually sold. */
export const STARTER_TOOLS: readonly NamedTool[] = [
  ...[
    [1, 4],
    [2, 8],
    [3, 12],
    [3.175, 17],
    [4, 17],
    [6, 22],
    [6.35, 25],
    [8, 32],
    [12, 42],
  ].map(([size, flute]) => mill('flat', 'flat end mill', size, flute)),
  ...[
    [1, 4],
    [2, 8],
    [3, 15],
    [6, 22],
  ].map(([size, flute]) => mill('ball', 'ball nose', size, flute)),
  ...[60, 90].map((angle) => ({
    name: `${angle}° V-bit`,
    tool: `vee:12,angle=${angle},flute=12,stickout=25,holder=${HOLDER}`,
  })),
  ...[2.5, 3, 3.3, 3.4, 4, 4.2, 4.5, 5, 5.5, 6, 6.6, 6.8, 8].map((size) =>
    mill('drill', 'drill', size, Math.round(10 + 7.5 * size)),
  ),
  ...COARSE_PITCHES.map(([size, pitch]) => ({
    name: `M${size} tap`,
    tool: `tap:${size},pitch=${pitch},flute=${3 * size + 3},stickout=${3 * size + 20},holder=${HOLDER}`,
  })),
  mill('thread', 'thread mill', 4, 18),
];
