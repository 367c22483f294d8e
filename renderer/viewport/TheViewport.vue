<!-- The canvas. What stands on it comes from the slot, once there is a stage to stand on. -->
<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef } from 'vue';
import EmptyState from '../controls/EmptyState.vue';
import { Stage } from './stage.js';
import StageFittings from './StageFittings.vue';
import { useView } from './view.js';

const view = useView();
const frame = useTemplateRef('frame');
const canvas = useTemplateRef('canvas');
const stage = shallowRef<Stage>();
const hasNoGraphics = ref(false);

const sizes = new ResizeObserver(([{ contentRect }]) =>
  stage.value?.resize(contentRect.width, contentRect.height),
);

onMounted(() => {
  if (!canvas.value || !frame.value) return;
  hasNoGraphics.value = !canvas.value.getContext('webgl2', { antialias: true });
  if (hasNoGraphics.value) return;
  view.stage = stage.value = new Stage(canvas.value);
  stage.value.rig.resize(frame.value.clientWidth, frame.value.clientHeight);
  sizes.observe(frame.value);
});

onBeforeUnmount(() => {
  sizes.disconnect();
  stage.value?.dispose();
  view.stage = undefined;
});
</script>

<template>
  <div ref="frame" class="viewport">
    <canvas
      ref="canvas"
      tabindex="0"
      role="application"
      aria-label="3D view. Arrow keys pan, and orbit with Shift."
    />
    <StageFittings v-if="stage" :stage="stage"><slot /></StageFittings>
    <EmptyState v-if="hasNoGraphics" title="No 3D view">
      WebGL 2 is off or missing here. Turn on graphics acceleration; all else still works.
    </EmptyState>
    <slot name="over" />
  </div>
</template>

<style scoped>
.viewport {
  position: relative;
  display: grid;
  flex: 1;
  place-items: center;
  min-height: 0;
  overflow: hidden;
  background: linear-gradient(var(--sky), var(--ground));
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>
