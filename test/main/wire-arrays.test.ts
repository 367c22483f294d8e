import { expect, it } from 'vitest';
import { fromBytes, toBytes } from '../../main/api/wire.js';

it('keeps the signed indexes of a flat pattern across the socket', () => {
  const message = { mates: Int32Array.of(-1, 70_000) };
  expect(fromBytes(toBytes(message))).toEqual(message);
});
