// A post as data. It is part of a setup, which the verifier reads too, so it holds no code that posts.

import { z } from 'zod';

import { DIALECT_NAMES } from './dialects.js';

/** A line that is only one of the last three stands for any number of lines. */
const WORDS = [
  'units',
  'blend',
  'tool',
  'rpm',
  'spinUp',
  'spinUpMs',
  'xy',
  'z',
  'rapid',
  'comments',
  'coolantOn',
  'coolantOff',
] as const;
export const WORD = /\{(\w*)\}/g;

const line = z
  .string()
  .regex(/^[ -~]{1,200}$/, 'give up to 200 characters of ASCII')
  .refine(
    (text) => [...text.matchAll(WORD)].every(([, word]) => WORDS.some((known) => known === word)),
    `in braces, give one of ${WORDS.join(', ')}`,
  );
const lines = z.array(line).max(100);

/** The lines that differ from one controller to the next. Whatever they say is verified with the rest. */
export const postSchema = z.strictObject({
  name: z.string().min(1).max(60),
  dialect: z.enum(DIALECT_NAMES).describe('The rules that the program is checked by'),
  changesTools: z.boolean().default(true).describe('If not, each tool gets a file'),
  decimals: z
    .int()
    .min(3)
    .max(5)
    .default(3)
    .describe('The most that it reads, in millimetres; in inches it reads one more'),
  alwaysPoint: z
    .boolean()
    .default(false)
    .describe('Whether a whole number needs its decimal point'),
  comments: z.enum(['brackets', 'capitals', 'semicolon']).default('brackets'),
  cycles: z.boolean().default(true).describe("Whether to use the dialect's canned cycles"),
  rapidFeed: z.boolean().default(false).describe('Whether G0 needs a feed'),
  start: lines,
  startTool: lines,
  speed: line.default('S{rpm}'),
  beforeTapping: lines.default([]),
  stopTool: lines,
  end: lines,
});

export type Post = Readonly<z.output<typeof postSchema>>;

export type Words = Partial<Record<(typeof WORDS)[number], string | number | readonly string[]>>;
