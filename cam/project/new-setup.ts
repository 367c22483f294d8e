import type { SavedSetup } from './project.js';

/** What a project is cut with until it has a setup of its own: a blank a little larger than the part. */
export const NEW_SETUP: SavedSetup = { name: 'Setup 1', tools: [], margin: [2, 1, 0] };
