import { expect, it } from 'vitest';
import { catalogue } from '../../../main/services/catalogue.js';

const fieldIn = ({ fields }, wanted) => fields.find(({ key }) => key === wanted);

it('labels each screw size as the trade writes it', () => {
  const { choices } = fieldIn(catalogue().features.hole, 'size');
  expect(choices.map(({ label }) => label)).toEqual(
    expect.arrayContaining(['M2.5', '#4-40', '1/4-20']),
  );
});

it("labels the machine's limits in the manual's words", () => {
  const keys = ['junctionDeviation', 'minRpm', 'maxRpm'];
  expect(keys.map((key) => fieldIn(catalogue().forms.machine, key).label)).toEqual([
    'Junction deviation',
    'Minimum spindle speed',
    'Maximum spindle speed',
  ]);
});
