import { InputError } from '../errors/input-error.js';
import { range } from '../geometry/scalar.js';
import { subtract2d, toward, type Vec } from '../geometry/vector2.js';
import { type Art, joinedArt, type Line, movedArt } from './art.js';
import { OVERLAP, tilesFor } from './packing.js';
import { FOOTER, MARGIN, type Pattern, roomOn } from './pattern.js';

const MAX_PAGES = 500;
const BAR = 50;
const LINE_HEIGHT = 5;
const COLUMN_WIDTH = 60;

export interface PrintedPage {
  /** What is cut off at the margins. */
  readonly within?: Art;
  readonly around: Art;
}

/** A scale bar and a caption, under a sheet's corner. */
function footer([x, y]: Vec, caption: string): Art {
  const base = y - 0.6 * FOOTER;
  const ticks = range(6).map((at): Line => {
    const along = x + (at * BAR) / 5;
    return {
      pen: 'sheet',
      points: [
        [along, base],
        [along, base + 2],
      ],
    };
  });
  return {
    fills: [],
    lines: [
      {
        pen: 'sheet',
        points: [
          [x, base],
          [x + BAR, base],
        ],
      },
      ...ticks,
    ],
    labels: [
      { at: [x + BAR + 2, base + 1], size: 2.6, text: `${BAR} mm`, isFromLeft: true },
      { at: [x, base - 3], size: 2.6, text: caption, isFromLeft: true },
    ],
  };
}

/** Every sheet whole, in its frame, with the order of assembly beside them. */
export function wholeArt({ sheets, steps }: Pattern): Art {
  const framed = sheets.flatMap(({ corner, size, art }, at): Partial<Art>[] => {
    const [left, bottom] = subtract2d(corner, [MARGIN, MARGIN + FOOTER]);
    const [right, top] = toward(toward(corner, size), [MARGIN, MARGIN]);
    const points: Vec[] = [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
    return [
      { lines: [{ pen: 'sheet', points, isClosed: true }] },
      art,
      footer(corner, `Sheet ${at + 1}`),
    ];
  });
  const [right, top] = [0, 1].map((axis) =>
    sheets.reduce((maximum, { corner, size }) => Math.max(maximum, corner[axis] + size[axis]), 0),
  );
  const rows = Math.floor(top / LINE_HEIGHT);
  return joinedArt([
    ...framed,
    listed(['Order of assembly', ...steps], [right + 2 * MARGIN, top], rows),
  ]);
}

function listed(texts: readonly string[], [x, y]: Vec, rows: number): Art {
  const labels = texts.map((text, at) => ({
    at: [x + COLUMN_WIDTH * Math.floor(at / rows), y - LINE_HEIGHT * (at % rows)] as Vec,
    size: 2.8,
    text,
    isFromLeft: true,
  }));
  return { fills: [], lines: [], labels };
}

/** A page for each sheet, or tiles for one that is too large, and then the instructions. */
export function pagesOf({ sheets, paper, steps }: Pattern): PrintedPage[] {
  const room = roomOn(paper);
  const origin: Vec = [MARGIN, MARGIN + FOOTER];
  const stride = subtract2d(room, [OVERLAP, OVERLAP]);
  const grids = sheets.map(({ size }) => tilesFor(size, room));
  const count = grids.reduce((sum, [columns, rows]) => sum + columns * rows, 0);
  if (count > MAX_PAGES)
    throw new InputError(
      `it would take ${count} pages, over the limit of ${MAX_PAGES}. Choose a larger sheet, or check the part's units.`,
    );
  const pages = sheets.flatMap(({ corner, art }, sheet) => {
    const [columns, rows] = grids[sheet];
    return range(columns * rows).map((tile): PrintedPage => {
      const [column, row] = [tile % columns, Math.floor(tile / columns)];
      const shift = subtract2d(
        origin,
        toward(corner, [column * stride[0], (rows - 1 - row) * stride[1]]),
      );
      const within = movedArt(art, (point) => toward(point, shift));
      if (columns * rows === 1) return { within, around: footer(origin, `Sheet ${sheet + 1}`) };
      const caption = `Sheet ${sheet + 1}, row ${row + 1} of ${rows}, column ${column + 1} of ${columns}`;
      return {
        within,
        around: joinedArt([footer(origin, caption), { lines: crosses(origin, stride) }]),
      };
    });
  });
  return [...pages, ...instructions(steps, room, origin)];
}

function crosses(origin: Vec, stride: Vec): Line[] {
  const first = toward(origin, [OVERLAP / 2, OVERLAP / 2]);
  const arms: Vec[] = [
    [4, 0],
    [0, 4],
  ];
  return range(4).flatMap((corner) => {
    const middle = toward(first, [(corner % 2) * stride[0], (corner >> 1) * stride[1]]);
    return arms.map((arm): Line => ({
      pen: 'marks',
      points: [subtract2d(middle, arm), toward(middle, arm)],
    }));
  });
}

const KEY = [
  ['cut', 'Cut'],
  ['mountain', 'Mountain fold'],
  ['valley', 'Valley fold'],
  ['seam', 'Seam'],
] as const;
const ADVICE = [
  'Print at 100 %, and check the bar.',
  'The printed side faces out.',
  'Lay tiles cross on cross.',
  'Join like numbers, mark to mark.',
  '',
  'Order of assembly',
];

function instructions(steps: readonly string[], room: Vec, origin: Vec): PrintedPage[] {
  const rows = Math.floor(room[1] / LINE_HEIGHT);
  const perPage = rows * Math.floor(room[0] / COLUMN_WIDTH);
  const top: Vec = [origin[0], origin[1] + room[1] - LINE_HEIGHT];
  const texts = [...KEY.map(([, name]) => name), '', ...ADVICE, ...steps];
  const samples = KEY.map(([pen], at): Line => ({
    pen,
    points: [25, 50].map((along) => toward(top, [along, -LINE_HEIGHT * at])),
  }));
  return range(Math.ceil(texts.length / perPage)).map((page) => ({
    around: joinedArt([
      listed(texts.slice(page * perPage, (page + 1) * perPage), top, rows),
      { lines: page === 0 ? samples : [] },
    ]),
  }));
}
