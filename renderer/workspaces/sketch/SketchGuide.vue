<script setup lang="ts">
import { computed } from 'vue';

import ViewPrompt from '../../controls/ViewPrompt.vue';
import { type Mode, useSketcher } from './sketcher.js';

/** There is a prompt for each click of each tool. The last stands for any after it. */
const PROMPTS: Readonly<Record<Mode, readonly string[]>> = {
  select: ['Choose a tool to draw with.'],
  line: [
    'Click where the line starts, or type its X and Y.',
    'Click its end, or type its length. Esc ends the run.',
  ],
  rectangle: [
    'Click a corner, or type its X and Y.',
    'Click the opposite corner, or type the width, Tab, and the height.',
  ],
  circle: ['Click the centre, or type its X and Y.', 'Click the rim, or type the diameter.'],
  arc: [
    'Click where the arc starts.',
    'Click where it ends.',
    'Click a point on it, or type its radius.',
  ],
  slot: [
    'Click the centre of one end.',
    'Click the other, or type the length between them.',
    'Click its side, or type its width.',
  ],
  polygon: ['Click the centre.', 'Click a corner, or type the size across corners.'],
  spline: [
    'Click where the spline starts.',
    'Click its points. Enter ends it, and a click on the first closes it.',
  ],
  aesthetic: [
    'Click where the curve starts.',
    'Click a point that it sets off towards.',
    'Click a point that it arrives from.',
    'Click where it ends.',
  ],
  text: ['Write the text in the panel, then click where it starts.'],
  point: ['Click a place, or type its X and Y.'],
  trim: ['Click the stretch of a curve to take out.'],
  project: ["Click the model's edges to bring them into the sketch."],
  dimension: ['Click a circle; or a line or point, and then what to measure to, or empty space.'],
  mirror: ['Click the line or axis to mirror in.'],
};

const sketcher = useSketcher();
const prompt = computed(() => {
  const { mode, clicks, sketch } = sketcher;
  return mode === 'select' && sketch.entities.length > 0
    ? undefined
    : PROMPTS[mode][Math.min(clicks.length, PROMPTS[mode].length - 1)];
});
</script>

<template>
  <ViewPrompt v-if="prompt">{{ prompt }}</ViewPrompt>
</template>
