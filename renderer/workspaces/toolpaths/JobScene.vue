<script setup lang="ts">
import { Color } from 'three';
import { computed, nextTick, onMounted, watch, watchEffect } from 'vue';
import { useJob } from '../../job/job.js';
import { laidOut } from '../../job/laid-out.js';
import { StockOutline } from '../../job/stock-outline.js';
import { PathProp } from '../../viewport/path-prop.js';
import { turnMatrix } from '../../viewport/shapes.js';
import { useBodies, useClick, useProp, useStaging } from '../../viewport/use-stage.js';
import { colourIndexOf, OPERATION_COLOURS, STALE_COLOUR } from './colours.js';
import { useOperationSelection } from './operation-selection.js';

const NEAR_PIXELS = 6;
const COLOURS = [...OPERATION_COLOURS, STALE_COLOUR].map((colour) => new Color(colour));

const job = useJob();
const { stage } = useStaging();

useBodies(
  () => laidOut(job.layout?.bodies, job.layout?.fixtures),
  () => job.layout && turnMatrix(job.layout.up),
);

const placing = computed(() =>
  JSON.stringify([job.layout?.stock, job.layout?.zero, job.layout?.isRound]),
);
useProp(
  placing,
  () => job.layout && new StockOutline(job.layout.stock, job.layout.zero, job.layout.isRound),
);
const takesClick = useOperationSelection();

const path = useProp(
  () => job.planned,
  (planned) => planned && new PathProp(planned.path, planned.zero, COLOURS, true),
);

/** With an operation chosen, only its own path is shown. A path for another side of the part would only confuse. */
const shown = computed(() => {
  const { planned, subject, layout } = job;
  const all = planned?.against?.up === layout?.up ? (planned?.operations ?? []) : [];
  return subject.kind === 'operation'
    ? all.filter(({ operation }) => operation === subject.index)
    : all;
});

watchEffect(() => {
  const colourOf = (operation: number): number =>
    operation < job.fresh ? colourIndexOf(operation) : OPERATION_COLOURS.length;
  path.value?.show(
    shown.value.map(({ segments, operation }) => ({ segments, colour: colourOf(operation) })),
  );
  path.value?.showThroughPart(job.subject.kind === 'operation');
  stage.redraw();
});

useClick((pixel) => {
  if (takesClick()) return;
  const move = path.value?.moveNear(pixel, stage.rig, NEAR_PIXELS) ?? -1;
  const index = shown.value.find(
    ({ segments: [first, end] }) => move >= first && move < end,
  )?.operation;
  if (index !== undefined) job.subject = { kind: 'operation', index };
  else if (job.subject.kind === 'operation') job.subject = { kind: 'verdict' };
});

watch(
  () => JSON.stringify([job.layout?.up, job.layout?.bodies]),
  () => nextTick(() => stage.fit()),
);
watch(placing, () => nextTick(() => stage.reveal()));
// Design shows all the bodies, and a setup of some of them would be left in a corner.
onMounted(() => job.setup.bodies && nextTick(() => stage.fit()));
</script>

<template>
  <slot />
</template>
