<!-- What every workspace has on its stage: bodies, pointing, the section, and the controls over the canvas. -->
<script setup lang="ts">
import { Vector3 } from 'three';
import { provide, shallowRef, watch, watchEffect } from 'vue';
import { MILLIMETRES_PER } from '../../kernel/geometry/units.js';
import { usePreferences } from '../controls/preferences.js';
import { Bodies, type ShownBody } from './bodies.js';
import { readTheme, SECTION } from './materials.js';
import MeasureCard from './MeasureCard.vue';
import { usePointing } from './pointing.js';
import QualityCard from './QualityCard.vue';
import SectionCard from './SectionCard.vue';
import type { Stage } from './stage.js';
import { STAGING } from './use-stage.js';
import { useView } from './view.js';
import ViewBar from './ViewBar.vue';
import ViewCube from './ViewCube.vue';

const { stage } = defineProps<{ stage: Stage }>();
const view = useView();
const preferences = usePreferences();
const staging = { stage, bodies: new Bodies(), shown: shallowRef<readonly ShownBody[]>([]) };
stage.scene.add(staging.bodies);
provide(STAGING, staging);
usePointing(staging);

watch(
  () => [preferences.isDark, preferences.unit, preferences.pointer],
  () => {
    readTheme();
    const { ground, rig } = stage;
    ground.unit = MILLIMETRES_PER[preferences.unit];
    rig.scrollPans = preferences.pointer === 'trackpad';
    stage.redraw();
  },
  { immediate: true },
);

watchEffect(() => stage.rig.setOrthographic(view.orthographic));

watch(
  [() => view.section && { ...view.section }, staging.shown],
  ([section]) => {
    const side = section?.flipped ? -1 : 1;
    const { x, y, z } = new Vector3().setComponent(section?.axis ?? 0, section ? side : 0);
    SECTION.value.set(x, y, z, section ? -side * section.at : -1);
    for (const prop of staging.bodies.props) prop.isSectioned = section !== undefined;
    stage.redraw();
  },
  { immediate: true },
);
</script>

<template>
  <slot />
  <ViewCube />
  <ViewBar />
  <div class="cards">
    <MeasureCard v-if="view.measured" :picks="view.measured" />
    <QualityCard v-if="view.quality" v-model="view.quality" />
    <SectionCard v-if="view.section" v-model="view.section" />
  </div>
</template>

<style scoped>
.cards {
  position: absolute;
  top: 12px;
  left: 12px;
  display: grid;
  gap: 8px;
  width: 256px;
}
</style>
