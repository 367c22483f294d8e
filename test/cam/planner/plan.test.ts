import { describe, expect, it } from 'vitest';
import { KeptResults } from '../../../cam/planner/kept-results.js';
import { projectSchema } from '../../../cam/project/project.js';
import { planProject } from '../../support/cutting.js';

const FEATURES = [
  { name: 'plate', type: 'box', size: [50, 40, 3] },
  { name: 'boss', type: 'cylinder', radius: 8, height: 6, at: [16, 20, 0] },
  { name: 'hole', type: 'cylinder', radius: 2.5, height: 3, at: [40, 20, 0] },
  { name: 'joined', type: 'boolean', operator: 'union', bodies: ['plate', 'boss'] },
  { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['joined', 'hole'] },
];

function projectWith(change = () => undefined) {
  const setup = {
    name: 'top',
    tools: ['flat:6', 'drill:5'],
    origin: 'model',
    material: 'mdf',
    margin: [8, 0, 0],
    operations: [
      { strategy: 'drill', tool: 2 },
      { strategy: 'pocket', tool: 1, faces: ['plate/top'] },
      { strategy: 'profile', tool: 1, settings: { lead: 2 } },
    ],
  };
  const project = structuredClone({ formatVersion: 3, features: FEATURES, setups: [setup] });
  change(project.setups[0], project);
  return projectSchema.parse(project);
}

/** Gives the posted text, and the strategies that had to be planned. */
async function planned(project, kept) {
  const strategies = new Set();
  const progress = (stage) => stage.startsWith('Planning') && strategies.add(stage.split(' ')[1]);
  const { posted } = await planProject(project, { kept, progress });
  return { text: posted[0].text, strategies: [...strategies] };
}

describe('kept results', () => {
  const ALL = ['drill', 'pocket', 'profile'];

  it.each([
    ['nothing', () => undefined, []],
    ['the last operation', ({ operations }) => (operations[2].settings.lead = 3), ['profile']],
    ['a feed', ({ operations }) => (operations[1].feeds = { feed: 900 }), ['pocket', 'profile']],
    ['the material', (setup) => (setup.material = 'hardwood'), ALL],
    ['the work zero', (setup) => (setup.origin = 'top-center'), ALL],
    ['a tool', ({ tools }) => (tools[0] = 'flat:6,flute=4'), ALL],
    ['the part, by a micron', (_, { features }) => (features[1].radius = 8.001), ALL],
  ])(
    'after a change of %s, give the same bytes as a plan from nothing',
    async (_, change, again) => {
      const kept = new KeptResults();
      expect((await planned(projectWith(), kept)).strategies).toEqual(ALL);
      const fresh = await planned(projectWith(change));
      expect(await planned(projectWith(change), kept)).toEqual({
        text: fresh.text,
        strategies: again,
      });
    },
  );
});

it('types each move, and gives it its role and its side', async () => {
  const [drill, pocket, profile] = (await planProject(projectWith())).plan.toolpaths;
  expect(drill.moves.map(({ kind, role }) => `${kind} ${role}`)).toEqual([
    'line rapid',
    'cycle cut',
    'line rapid',
  ]);
  expect(drill.moves[1].holes).toMatchObject([
    { x: expect.closeTo(40, 9), y: expect.closeTo(20, 9) },
  ]);

  const turnOf = (moves) => moves.reduce((sum, { sweep }) => sum + sweep, 0);
  const wall = pocket.moves.filter(
    ({ kind, side, centre }) => kind === 'arc' && side && centre[0] < 17,
  );
  for (const { centre, side } of wall) expect([centre, side]).toEqual([[16, 20], 'left']);
  // Roughing keeps its finish allowance from the boss, and finishing does not.
  expect([...new Set(wall.map(({ radius }) => radius))]).toEqual([11.3, 11]);
  // Climb milling goes clockwise round a boss.
  expect(turnOf(wall.filter(({ radius }) => radius === 11))).toBeCloseTo(-2 * Math.PI, 6);

  const leads = profile.moves.filter(({ role }) => role === 'lead');
  expect(leads.map(({ kind, radius }) => [kind, radius])).toEqual(leads.map(() => ['arc', 2]));
  // The plate is cut in two levels, each with a quarter circle on and a quarter circle off.
  expect(turnOf(leads) / (Math.PI / 2)).toBeCloseTo(4, 6);
  for (const { moves } of [pocket, profile])
    for (const { role, feed } of moves) expect(feed === 0).toBe(role === 'rapid');
});
