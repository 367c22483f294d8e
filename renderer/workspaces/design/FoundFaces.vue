<!-- What Find faces has found, and the means to correct it. -->
<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { TYPE_COLOURS } from '../../../kernel/display/face-colours.js';
import { shortNumber } from '../../../kernel/geometry/scalar.js';
import type { FaceReport, ScanReport } from '../../../kernel/scan/report.js';
import CommandButton from '../../commands/CommandButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FactList from '../../forms/FactList.vue';
import { counted, type Fact, measure } from '../../forms/measures.js';
import { featureIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { nameOfPick } from '../../model/references.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';
import { useView } from '../../viewport/view.js';

const ROWS_AT_ONCE = 60;
const TYPES = Object.keys(TYPE_COLOURS) as FaceReport['type'][];

const { name, report } = defineProps<{ name: string; report: ScanReport }>();
const [document, model, selection, view] = [useDocument(), useModel(), useSelection(), useView()];
const ticked = ref<string[]>([]);
const shown = ref(ROWS_AT_ONCE);

const sizesText = ({ sizes }: Pick<FaceReport, 'sizes'>): string =>
  sizes
    .map(([label, value, unit]) =>
      unit === ''
        ? `${value} ${label}`
        : `${label} ${unit === 'mm' ? measure(value) : `${shortNumber(value, 2)}${unit}`}`,
    )
    .join(', ');
const swatchOf = ({ type }: FaceReport): string => `rgb(${TYPE_COLOURS[type].join()})`;
const features = computed(() =>
  report.features
    .slice(0, shown.value)
    .map((one, at): Fact => [`${at + 1}. ${one.name}`, sizesText(one)]),
);

function correct(type?: FaceReport['type']): Promise<void> {
  const places = report.faces
    .filter((face) => ticked.value.includes(face.name))
    .map(({ at }): [number, number, number] => [...at]);
  const corrections = type ? places.map((place) => ({ at: [place], type })) : [{ at: places }];
  return document.edit(type ? 'retyping faces' : 'merging faces', ({ project }) => {
    const feature = featureIn(project, name);
    if (feature.type === 'faces')
      feature.corrections = [...(feature.corrections ?? []), ...corrections];
  });
}

function retype({ target }: Event): Promise<void> {
  const select = target as HTMLSelectElement;
  const type = select.value as FaceReport['type'];
  select.value = '';
  return correct(type);
}

// Faces are numbered afresh whenever they change.
watch(
  () => report.faces.map((face) => face.name + face.area).join(),
  () => (ticked.value = []),
);
watch(
  () => selection.pick,
  (pick) => {
    const picked = pick && nameOfPick(pick);
    ticked.value = report.faces
      .map((face) => face.name)
      .filter((own) => picked === `${name}/${own}`);
  },
  { immediate: true },
);
watch(ticked, (names) => {
  const faces = model.shapeOf(name)?.faces ?? [];
  view.chosen = faces.flatMap((face, at) =>
    face.region !== undefined && names.includes(face.region) ? [{ body: name, face: at }] : [],
  );
});
</script>

<template>
  <PanelSection :title="counted(report.faces.length, 'face')">
    <ul aria-label="Faces found">
      <li v-for="face in report.faces.slice(0, shown)" :key="face.name">
        <label :title="measure(face.area, 'mm²')">
          <input v-model="ticked" type="checkbox" :value="face.name" :aria-label="face.name" />
          <i :style="{ background: swatchOf(face) }" />{{ face.name }}
          <span class="faint clipped" :title="sizesText(face)">{{ sizesText(face) }}</span>
        </label>
      </li>
    </ul>
    <button v-if="report.faces.length > shown" class="button" @click="shown += ROWS_AT_ONCE">
      Show more
    </button>
    <div class="buttons">
      <button class="button" :disabled="ticked.length < 2" @click="correct()">Merge</button>
      <select class="box" aria-label="Retype" :disabled="ticked.length === 0" @change="retype">
        <option value="" selected disabled>Retype…</option>
        <option v-for="type in TYPES" :key="type">{{ type }}</option>
      </select>
    </div>
    <CommandButton id="design.remodel" look="button" />
  </PanelSection>
  <PanelSection v-if="features.length > 0" title="Features found"
    ><FactList :facts="features"
  /></PanelSection>
</template>

<style scoped>
ul {
  max-height: 230px;
  overflow-y: auto;
}

label {
  display: flex;
  align-items: center;
  gap: 6px;
  height: 23px;
  white-space: nowrap;
}

i {
  flex: none;
  width: 10px;
  height: 10px;
  border-radius: 2px;
}
</style>
