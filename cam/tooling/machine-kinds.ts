import type { Machine } from './machine.js';

/** Round figures for each kind of machine, to start from. What is left out is the default's. */
export const MACHINE_KINDS: Readonly<Record<string, Partial<Machine>>> = {
  'Desktop router': {
    travel: [300, 180, 45],
    maxFeed: 1000,
    rapid: 1500,
    acceleration: 50,
    maxRpm: 10_000,
  },
  'Mid-sized router': {},
  'Bench mill': {
    travel: [400, 170, 300],
    maxFeed: 1500,
    rapid: 2500,
    acceleration: 200,
    minRpm: 100,
    maxRpm: 5000,
  },
  'Machining centre': {
    travel: [760, 400, 500],
    maxFeed: 10_000,
    rapid: 25_000,
    acceleration: 2000,
    maxRpm: 8000,
  },
};
