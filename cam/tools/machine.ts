import { z } from 'zod';

const positive = z.number().positive().max(1e7);

/** What a machine can do. The defaults are a mid-sized router with a wide range of speeds. */
export const machineSchema = z.strictObject({
  travel: z
    .tuple([positive, positive, positive])
    .default([1500, 1500, 500])
    .describe('Travel in X, Y and Z, mm'),
  maxFeed: positive.default(3000).describe('Fastest cutting feed, mm/min'),
  rapid: positive.default(5000).describe('Rapid speed of each axis, mm/min'),
  acceleration: positive.default(300).describe('Acceleration of each axis, mm/s²'),
  junctionDeviation: positive.default(0.01).describe('Cornering, as Grbl sets it in $11, mm'),
  minRpm: z.number().min(0).default(0).describe('Slowest spindle speed, rev/min'),
  maxRpm: positive.default(12000).describe('Fastest spindle speed, rev/min'),
  spinUp: z.number().min(0).max(600).default(3).describe('Wait after starting the spindle, s'),
});

export type Machine = Readonly<z.output<typeof machineSchema>>;

export const DEFAULT_MACHINE: Machine = machineSchema.parse({});
