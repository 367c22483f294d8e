import { expect } from 'vitest';
import { expectNear } from './jobs.js';
import { faultOf, volumeOf } from './valid-solid.js';

/** The one check that every solid in the tests goes through. */
export function expectSolid(solid, volume, tolerance = 1e-9) {
  expect(faultOf(solid)).toBeUndefined();
  if (volume !== undefined) expectNear(volumeOf(solid), volume, tolerance);
  return solid;
}
