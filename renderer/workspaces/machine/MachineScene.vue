<script setup lang="ts">
import { computed, nextTick, watch, watchEffect } from 'vue';
import type { Tool } from '../../../cam/tooling/tool.js';
import { firstAtLeast } from '../../../kernel/geometry/search.js';
import { add, type Point } from '../../../kernel/geometry/vector.js';
import { useJob } from '../../job/job.js';
import { laidOut } from '../../job/laid-out.js';
import { useProgram } from '../../job/program.js';
import { StockOutline } from '../../job/stock-outline.js';
import { ToolProp } from '../../job/tool-prop.js';
import { COLOURS } from '../../viewport/materials.js';
import { PathProp } from '../../viewport/path-prop.js';
import { turnMatrix } from '../../viewport/shapes.js';
import { triad } from '../../viewport/triad.js';
import { useBodies, useProp, useStaging } from '../../viewport/use-stage.js';
import { useSending } from './sending.js';
import { useStation } from './station.js';

const SOME_TOOL: Tool = { number: 1, kind: 'flat', diameter: 6 };
const NOWHERE: Point = [0, 0, 0];

const { stage } = useStaging();
const [job, program, sending, station] = [useJob(), useProgram(), useSending(), useStation()];

useBodies(
  () => {
    const layout =
      sending.picture === program.run && program.run?.against && !program.isStale
        ? job.layout
        : undefined;
    return laidOut(layout?.bodies, layout?.fixtures);
  },
  () => job.layout && turnMatrix(job.layout.up),
);

useProp(
  () => sending.picture,
  (picture) => {
    if (!picture?.stock) return triad(picture?.zero ?? NOWHERE, 20);
    const [low, high] = picture.stock;
    return new StockOutline([add(low, picture.zero), add(high, picture.zero)], picture.zero);
  },
);

const path = useProp(
  () => sending.picture,
  (picture) =>
    picture &&
    new PathProp(picture.path, picture.zero, [COLOURS.feed], picture.stock !== undefined),
);

/** The first segment that is still to be cut. */
const next = computed(() => {
  const { picture, isOnJob } = sending;
  return picture
    ? firstAtLeast(picture.path.lines, isOnJob ? (station.view.job?.line ?? 1) : sending.from)
    : 0;
});

const tool = useProp(
  () =>
    sending.picture?.tools.find(
      ({ number }) => number === sending.picture?.path.tools[next.value],
    ) ?? SOME_TOOL,
  (inUse) => new ToolProp(inUse),
);

watchEffect(() => {
  path.value?.show([{ segments: [next.value, sending.picture?.path.count ?? 0], colour: 0 }]);
  stage.redraw();
});

// The tip's place is held as text, so that a machine at rest draws nothing.
const tip = computed(
  () =>
    station.view.status && add(station.view.status.work, sending.picture?.zero ?? NOWHERE).join(),
);
watchEffect(() => {
  if (!tool.value) return;
  tool.value.visible = tip.value !== undefined;
  tool.value.position.fromArray(tip.value?.split(',').map(Number) ?? NOWHERE);
  stage.redraw();
});

watch(
  () => JSON.stringify([sending.picture?.stock, sending.picture?.path.bounds, station.controller]),
  () => nextTick(() => stage.present()),
  { immediate: true },
);
</script>

<template>
  <slot />
</template>
