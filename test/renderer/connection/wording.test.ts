import { expect, it } from 'vitest';
import { splitAtCoordinates } from '../../../renderer/connection/wording.js';

it('keeps a negative coordinate in one piece, and loses none of the text', () => {
  expect(splitAtCoordinates('MAX-2 is open at X-28.8 Y4 Z-3.')).toEqual([
    'MAX-2 is open at ',
    'X-28.8',
    ' Y4 ',
    'Z-3',
    '.',
  ]);
});
