import { expect, it } from 'vitest';
import { feedsFor, materialNamed } from '../../../cam/tooling/feeds.js';
import { DEFAULT_MACHINE } from '../../../cam/tooling/machine.js';
import { describeTool, parseTools } from '../../../cam/tooling/tool.js';

it('reads tools as machinists write them', () => {
  const tools = parseTools([
    'Flat:1/4in, flute=3/4in',
    '1=ball:3,5',
    'T7=vee:12,angle=90',
    'drill:5',
  ]);
  expect(tools.map((tool) => `T${tool.number} ${describeTool(tool)}`)).toEqual([
    'T2 flat:6.35,flute=19.05',
    'T1 ball:3.5',
    'T7 vee:12,angle=90',
    'T3 drill:5,angle=118',
  ]);
});

it.each([
  ['endmill:6', /write it like/],
  ['flat:0', /diameter/],
  ['flat:6,flute=30,stickout=20', /flute length \(30 mm\) is longer than its stickout/],
  ['flat:6,colour=red', /not an option/],
  ['flat:6,flute=-1', /above 0/],
  ['flat:6,holder=20', /needs a stickout/],
  ['bull:6,corner=4', /corner radius/],
  ['ball:6,flute=1', /shorter than its own end/],
  ['flat:6,flute-length=20,flute=10', /flute-length= and flute= are two names/],
  ['flat:6,teeth=3, Flutes = 3', /flutes= and teeth= are two names/],
  ['flat:6,flutes=18', /18 flutes are too many.*flute length.*teeth=18/],
  ['flat:1/4in,flutes=19.05', /too many.*flute length/],
  ['vee:6', /angle/],
  ['0=flat:6', /number/],
])('refuses %s', (text, message) => expect(() => parseTools([text])).toThrow(message));

it.each([
  ['flat:3,flutes=8', 'flat:3,teeth=8'],
  ['flat:80,flutes=18', 'flat:80,teeth=18'],
  ['flat:6,teeth=18', 'flat:6,teeth=18'],
  ['flat:6,flutes=3,flute=18', 'flat:6,teeth=3,flute=18'],
  ['flat:6,flute=10,flute=20', 'flat:6,flute=20'],
])('reads %s as %s', (text, saved) => expect(describeTool(parseTools([text])[0])).toBe(saved));

it('refuses two tools with one number', () => {
  expect(() => parseTools(['2=flat:6', '2=ball:3'])).toThrow(/two tools are T2/);
});

it('turns at the surface speed and feeds at the chip load, within the machine', () => {
  const [tool] = parseTools(['flat:10,teeth=3']);
  const steel = materialNamed('Mild steel');
  const feeds = (limits) => feedsFor(tool, steel, { ...DEFAULT_MACHINE, ...limits });
  const rpm = Math.round(80_000 / (Math.PI * 10));
  expect(feeds({})).toMatchObject({ rpm, feed: Math.round(rpm * 3 * 0.03) });
  expect(feeds({ maxRpm: 1000 })).toMatchObject({ rpm: 1000, feed: 90 });
  expect(feeds({ maxFeed: 45 })).toMatchObject({ rpm: 500, feed: 45 });
  expect(feeds({ minRpm: 8000, maxFeed: 500 })).toMatchObject({ rpm: 8000, feed: 500 });
  expect(() => feedsFor(tool, steel, DEFAULT_MACHINE, { rpm: 30_000 })).toThrow(
    /spindle runs from/,
  );
});
