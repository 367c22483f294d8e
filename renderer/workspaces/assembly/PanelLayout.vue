<!-- The layout of a panel, beside the 3D view. -->
<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue';
import {
  extentOf,
  subtract2d,
  lerp2d,
  toward,
  type Vec,
} from '../../../kernel/geometry/vector2.js';
import { useNotices } from '../../controls/notices.js';
import { usePreferences } from '../../controls/preferences.js';
import { roundStep } from '../../viewport/steps.js';
import { useAssembly } from './assembly.js';
import { type Footprint, useLayout } from './layout.js';
import { isUnder } from './members.js';

const ARROWS: Readonly<Record<string, Vec>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const [assembly, layout, preferences] = [useAssembly(), useLayout(), usePreferences()];
const svg = useTemplateRef<SVGSVGElement>('svg');
const drag = shallowRef<{ from: Vec; move: (by: Vec) => Promise<void> }>();

const own = computed(() => layout.footprints.find(({ path }) => path === layout.path));
const others = computed(() => layout.footprints.filter((one) => one !== own.value));
const frame = computed(() => {
  const [low, high] = extentOf(own.value?.outline ?? [[0, 0]]);
  const side = 1.3 * Math.max(...subtract2d(high, low));
  const [x, y] = lerp2d(low, high, 0.5);
  return { box: [x - side / 2, -y - side / 2, side, side].join(' '), unit: side / 100 };
});
const step = computed(() => roundStep(frame.value.unit / 4, preferences.unit));
const centre = computed(() => assembly.view.whole && layout.seen(assembly.view.whole.center));

const pointsOf = ({ outline }: Footprint): string =>
  outline.map(([x, y]) => `${x},${-y}`).join(' ');
const middleOf = ({ outline }: Footprint): Vec => lerp2d(...extentOf(outline), 0.5);

function placeOf({ clientX, clientY }: PointerEvent): Vec {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
    svg.value?.getScreenCTM()?.inverse(),
  );
  return [x, -y];
}

function press(event: PointerEvent, { mover }: Footprint): void {
  assembly.choose([mover]);
  svg.value?.setPointerCapture(event.pointerId);
  drag.value = { from: placeOf(event), move: layout.beginMove(mover) };
}

function follow(event: PointerEvent): void {
  if (!drag.value) return;
  const [x, y] = subtract2d(placeOf(event), drag.value.from).map(
    (way) => step.value * Math.round(way / step.value),
  );
  drag.value.move([x, y]).catch(useNotices().report);
}

function nudge(event: KeyboardEvent, { mover }: Footprint): void {
  if (!Object.hasOwn(ARROWS, event.key)) return;
  event.preventDefault();
  layout
    .beginMove(mover)(toward([0, 0], ARROWS[event.key], step.value))
    .catch(useNotices().report);
}
</script>

<template>
  <section v-if="own" class="beside">
    <svg
      ref="svg"
      :viewBox="frame.box"
      :font-size="2.8 * frame.unit"
      role="group"
      aria-label="Layout"
      @pointermove="follow"
      @lostpointercapture="drag = undefined"
    >
      <polygon class="panel" :points="pointsOf(own)" />
      <g v-for="one in others" :key="one.path">
        <polygon
          role="button"
          tabindex="0"
          :aria-label="one.path"
          :class="{
            clashes: one.clashes,
            chosen: assembly.chosen.some((top) => isUnder(one.path, top)),
          }"
          :points="pointsOf(one)"
          @pointerdown="press($event, one)"
          @keydown="nudge($event, one)"
        />
        <text :x="middleOf(one)[0]" :y="-middleOf(one)[1] - 2.5 * frame.unit">
          {{ one.path.split('/').at(-1) }}
        </text>
      </g>
      <g
        v-if="centre"
        class="centre"
        :transform="`translate(${centre[0]} ${-centre[1]}) scale(${1.5 * frame.unit})`"
      >
        <title>Centre of gravity</title>
        <circle r="1" />
        <path d="M0 0H1A1 1 0 0 1 0 1ZH-1A1 1 0 0 1 0 -1Z" />
      </g>
    </svg>
    <select v-model="layout.path" class="box floating" aria-label="Panel">
      <option v-for="{ path } in assembly.parts" :key="path">{{ path }}</option>
    </select>
  </section>
</template>

<style scoped>
section {
  position: relative;
  flex: 1;
  border-left: 1px solid var(--line);
  background: var(--sky);
}

svg {
  position: absolute;
  width: 100%;
  height: 100%;
  touch-action: none;
}

select {
  position: absolute;
  top: 12px;
  left: 12px;
  width: 180px;
}

polygon,
circle {
  fill: var(--body);
  stroke: var(--muted);
  vector-effect: non-scaling-stroke;
}

polygon[role] {
  outline: none;
  fill-opacity: 0.75;
  cursor: move;
}

.panel,
circle {
  fill: var(--well);
}

.chosen,
polygon:focus-visible {
  fill: var(--chosen);
  stroke: var(--accent);
}

.clashes {
  fill: color-mix(in srgb, var(--bad) 55%, var(--well));
  stroke: var(--bad);
}

text,
.centre {
  fill: var(--text);
  text-anchor: middle;
  dominant-baseline: middle;
  pointer-events: none;
}
</style>
