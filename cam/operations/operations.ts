import { flats } from './flats.js';
import { parallel } from './parallel.js';
import { rough } from './rough.js';
import { waterline } from './waterline.js';

export const OPERATIONS = { rough, flats, waterline, parallel };

export type Strategy = keyof typeof OPERATIONS;

export const STRATEGIES = Object.keys(OPERATIONS) as Strategy[];
