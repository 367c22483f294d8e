<script setup lang="ts">
import { FlipHorizontal2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Field } from '../../main/api/forms.js';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../forms/NumberField.vue';
import { useStaging } from './use-stage.js';
import { useView, type Section } from './view.js';
import ViewCard from './ViewCard.vue';

const AT: Field = { key: 'at', control: 'number', label: 'Section at', unit: 'mm' };

const section = defineModel<Section>({ required: true });
const view = useView();
const { stage, shown } = useStaging();

function extentAlong(axis: number): number[] {
  const { min, max } = stage.bounds();
  return [min.getComponent(axis), max.getComponent(axis)];
}

const extent = computed(() => shown.value && extentAlong(section.value.axis));

/** The half that goes is the one nearer the usual view. */
function turnTo(axis: number): void {
  const [low, high] = extentAlong(axis);
  section.value = { axis, at: (low + high) / 2, flipped: axis === 1 };
}
</script>

<template>
  <ViewCard title="Section" @close="view.toggleSection">
    <div class="row">
      <button
        v-for="(name, axis) in ['X', 'Y', 'Z']"
        :key="name"
        class="quiet"
        :aria-label="`Section across ${name}`"
        :aria-pressed="section.axis === axis"
        @click="turnTo(axis)"
      >
        {{ name }}
      </button>
      <IconButton
        :icon="FlipHorizontal2"
        label="Keep the other half"
        @click="section = { ...section, flipped: !section.flipped }"
      />
      <NumberField
        :field="AT"
        :value="section.at"
        :commit="(at) => (section = { ...section, at: Number(at) })"
      />
    </div>
    <input
      type="range"
      aria-label="Slide the section"
      :min="extent[0]"
      :max="extent[1]"
      :step="(extent[1] - extent[0]) / 200"
      :value="section.at"
      @input="section = { ...section, at: ($event.target as HTMLInputElement).valueAsNumber }"
    />
  </ViewCard>
</template>

<style scoped>
.row {
  display: flex;
  align-items: start;
  gap: 2px;
}

.row > button {
  height: 26px;
}
</style>
