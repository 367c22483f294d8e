import { z } from 'zod';

const positive = z.number().positive().max(1e7);

/** What a machine can do. The defaults are a mid-sized router with a wide range of speeds. */
export const machineSchema = z.strictObject({
  travel: z
    .tuple([positive, positive, positive])
    .default([1500, 1500, 500])
    .meta({ unit: 'mm', description: 'Travel in X, Y and Z' }),
  maxFeed: positive.default(3000).meta({ unit: 'mm/min', description: 'Fastest cutting feed' }),
  rapid: positive.default(5000).meta({ unit: 'mm/min', description: 'Rapid speed of each axis' }),
  acceleration: positive
    .default(300)
    .meta({ unit: 'mm/s²', description: 'Acceleration of each axis' }),
  junctionDeviation: positive.default(0.01).meta({
    unit: 'mm',
    description: 'How fast corners are taken, as Grbl sets it in $11',
  }),
  minRpm: z.number().min(0).default(0).meta({ title: 'Minimum spindle speed', unit: 'rpm' }),
  maxRpm: positive.default(12000).meta({ title: 'Maximum spindle speed', unit: 'rpm' }),
  spinUp: z
    .number()
    .min(0)
    .max(600)
    .default(3)
    .meta({ unit: 's', description: 'Wait after starting the spindle' }),
});

export type Machine = Readonly<z.output<typeof machineSchema>>;

export const DEFAULT_MACHINE: Machine = machineSchema.parse({});
