import { expect, it } from 'vitest';
import { freshOperations, isFresh } from '../../../cam/project/staleness.js';

const planned = {
  parameters: { deep: 4 },
  features: [{ name: 'block', type: 'box', size: [9, 9, 'deep'] }],
  setups: [
    {
      name: 'top',
      tools: ['flat:6'],
      operations: ['rough', 'flats', 'parallel'].map((strategy) => ({ strategy, tool: 1 })),
    },
    { name: 'under', tools: [] },
  ],
};

it.each([
  ["the setup's name", 3, true, ({ setups }) => (setups[0].name = 'first')],
  ['another setup', 3, true, ({ setups }) => (setups[1].up = '-z')],
  ['a parameter', 0, false, ({ parameters }) => (parameters.deep = 5)],
  ['a feature', 0, false, ({ features }) => (features[0].suppressed = true)],
  ['the chord', 0, false, (project) => (project.chord = 0.1)],
  ['a tool', 0, false, ({ setups }) => (setups[0].tools = ['flat:5'])],
  ['the second operation', 1, false, ({ setups }) => (setups[0].operations[1].feeds = { feed: 9 })],
  ['the count of operations', 2, false, ({ setups }) => setups[0].operations.pop()],
])('after a change of %s, %i operations stand', (_, standing, programStands, change) => {
  const current = structuredClone(planned);
  change(current);
  expect(freshOperations(planned, current, 0)).toBe(standing);
  expect(isFresh(planned, current, 0)).toBe(programStands);
});
