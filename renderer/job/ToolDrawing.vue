<!-- A tool from the side, to scale, with its sizes. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Tool } from '../../cam/tooling/tool.js';
import { measure } from '../forms/measures.js';
import { PART_COLOURS, partsOf, toolName } from './tools.js';

const [WIDTH, HEIGHT, WIDEST, TIP] = [270, 190, 110, 164];

const { tool } = defineProps<{ tool: Tool }>();

const drawing = computed(() => {
  const parts = partsOf(tool);
  const points = parts.flatMap(({ outline }) => outline);
  const [widest, tallest] = [0, 1].map((axis) => Math.max(...points.map((point) => point[axis])));
  const scale = Math.min((TIP - 10) / tallest, WIDEST / 2 / widest);
  const shapes = parts.map(({ name, outline }) => {
    const side = (sign: number): string[] =>
      outline.map(([out, up]) => `${sign * out * scale},${-up * scale}`);
    return { name, points: [...side(1), ...side(-1).reverse()].join(' ') };
  });
  const lengths = [
    { side: -1, length: tool.flute },
    { side: 1, length: tool.stickout },
  ].flatMap(({ side, length }) =>
    length
      ? [{ side, x: side * (widest * scale + 12), y: -length * scale, text: measure(length) }]
      : [],
  );
  return { shapes, lengths };
});
</script>

<template>
  <svg
    :viewBox="`${-WIDTH / 2} ${-TIP} ${WIDTH} ${HEIGHT}`"
    role="img"
    :aria-label="`${toolName(tool)}, to scale`"
  >
    <g v-for="{ side, x, y, text } in drawing.lengths" :key="side">
      <path class="guide" :d="`M0 0H${x + 4 * side}M0 ${y}H${x + 4 * side}`" />
      <path :d="`M${x} 0V${y}`" />
      <text :x="x + 6 * side" :y="y / 2 + 4" :text-anchor="side < 0 ? 'end' : 'start'">
        {{ text }}
      </text>
    </g>
    <polygon
      v-for="{ name, points } in drawing.shapes"
      :key="name"
      :points="points"
      :fill="PART_COLOURS[name]"
    />
    <text y="17" text-anchor="middle">Ø {{ measure(tool.diameter) }}</text>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  height: 190px;
  border-radius: 6px;
  background: linear-gradient(var(--sky), var(--ground));
}

polygon {
  stroke: var(--body-edge);
  stroke-width: 0.7;
  stroke-linejoin: round;
}

path {
  stroke: var(--muted);
}

.guide {
  stroke: var(--faint);
  stroke-dasharray: 2 3;
  stroke-width: 0.7;
}

text {
  fill: var(--muted);
  font-size: 11px;
}
</style>
