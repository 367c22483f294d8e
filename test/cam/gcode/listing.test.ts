import { expect, it } from 'vitest';
import { lineCount, lineText, listingOf } from '../../../cam/gcode/listing.js';

it.each(['\n', '\r\n', '\r'])('counts on through files whose lines end in %j', (end) => {
  const listing = listingOf([
    { name: 'a.nc', text: ['(削り)', '', 'G0 X1'].join(end) },
    { name: 'b.nc', text: ['M3', 'M30', ''].join(end) },
  ]);
  const lines = Array.from({ length: lineCount(listing) }, (_, at) => lineText(listing, at + 1));
  expect(lines).toEqual(['(削り)', '', 'G0 X1', 'M3', 'M30']);
  expect(listing.files[1]).toEqual({ name: 'b.nc', linesBefore: 3 });
});
