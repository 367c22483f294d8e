<script setup lang="ts">
import { computed, onScopeDispose, ref, watch } from 'vue';
import { DRAFT_COLOURS, RAMP, TYPE_COLOURS } from '../../kernel/display/face-colours.js';
import type { Choice, Field } from '../../main/api/forms.js';
import type { Update } from '../forms/commit.js';
import { measure } from '../forms/measures.js';
import SchemaForm from '../forms/SchemaForm.vue';
import { MAPS, type Quality, RANGE, typicalMaximum } from './quality.js';
import { useStaging } from './use-stage.js';
import { useView } from './view.js';
import ViewCard from './ViewCard.vue';

const choices = (labels: object): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));
const FIELDS: Field[] = [
  { key: 'map', control: 'choice', label: 'Show', choices: choices(MAPS) },
  {
    key: 'pull',
    control: 'choice',
    label: 'Pull along',
    choices: choices(['X', 'Y', 'Z']),
    shownIf: { map: ['draft'] },
  },
  {
    key: 'minimumDraft',
    control: 'number',
    label: 'Minimum draft',
    unit: '°',
    least: 0.01,
    most: 45,
    shownIf: { map: ['draft'] },
  },
];
const HINTS: Partial<Record<Quality['map'], string>> = {
  zebra: 'A stripe breaks at a crease, and kinks where the curvature jumps.',
  combs: 'On the curves, sketches and untrimmed surfaces that are in view.',
};
const KEYS: Partial<Record<Quality['map'], string[][]>> = {
  draft: ['Faces the pull', 'Too steep', 'Faces away'].map((name, at) => [name, DRAFT_COLOURS[at]]),
  faces: Object.entries(TYPE_COLOURS).map(([type, colour]) => [
    type[0].toUpperCase() + type.slice(1),
    `rgb(${colour.join()})`,
  ]),
};

const quality = defineModel<Quality>({ required: true });
const view = useView();
const { stage, bodies, shown } = useStaging();
/** The value at the end of the ramp. */
const maximum = ref(1);

function commit(key: string, update: Update): void {
  const value = update(undefined);
  const direction = key === 'pull' ? undefined : quality.value.direction;
  quality.value = { ...quality.value, direction, [key]: key === 'map' ? value : Number(value) };
}

function paint(): void {
  const ranges = bodies.props.map((prop) => typicalMaximum(prop.paint(quality.value)));
  if (quality.value.map === 'deviation') ranges.push(...view.deviations.map(typicalMaximum));
  RANGE.value = maximum.value = Math.max(1e-6, ...ranges);
  stage.redraw();
}

watch([quality, shown, () => view.deviations], paint, { immediate: true, flush: 'post' });
onScopeDispose(() => {
  for (const prop of bodies.props) prop.paint();
  stage.redraw();
});

const legend = computed(() => {
  const { map } = quality.value;
  const figure = Number(maximum.value.toPrecision(2));
  if (map === 'deviation') return view.deviations.length > 0 ? measure(figure) : undefined;
  return map === 'mean' ? `${figure} /mm` : map === 'gaussian' ? `${figure} /mm²` : undefined;
});
</script>

<template>
  <ViewCard title="Quality" @close="view.toggleQuality">
    <SchemaForm
      :fields="FIELDS"
      :values="{ ...quality, pull: String(quality.pull) }"
      :commit="commit"
    />
    <div v-if="legend" role="img" :aria-label="`Colours run from minus to plus ${legend}`">
      <div class="ramp" :style="{ background: `linear-gradient(90deg, ${RAMP.join()})` }" />
      <div class="ends faint">
        <span>−{{ legend }}</span
        ><span>+{{ legend }}</span>
      </div>
    </div>
    <div v-else-if="KEYS[quality.map]">
      <p v-for="[name, background] in KEYS[quality.map]" :key="name">
        <i :style="{ background }" />{{ name }}
      </p>
    </div>
    <p v-else class="faint">
      {{ HINTS[quality.map] ?? 'Choose a comparison, or a feature that was fitted to points.' }}
    </p>
  </ViewCard>
</template>

<style scoped>
.ramp {
  height: 10px;
  border-radius: 3px;
}

.ends {
  display: flex;
  justify-content: space-between;
}

i {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 8px;
  border-radius: 2px;
}
</style>
