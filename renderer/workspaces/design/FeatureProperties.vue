<script setup lang="ts">
import { computed } from 'vue';
import { sizeOf } from '../../../kernel/geometry/box.js';
import { shortNumber } from '../../../kernel/geometry/scalar.js';
import type { Feature } from '../../../kernel/model/model.js';
import { referencesOf } from '../../../kernel/model/references.js';
import type { Field } from '../../../main/api/forms.js';
import CommandButton from '../../commands/CommandButton.vue';
import { commandNamed } from '../../commands/commands.js';
import { catalogue } from '../../connection/catalogue.js';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import type { Update } from '../../forms/commit.js';
import FactList from '../../forms/FactList.vue';
import { counted, type Fact, measure, measureAll } from '../../forms/measures.js';
import { grouped } from '../../forms/quantity.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { changeFeature, featureIn, namesIn, renameFeature } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import ReferenceField from '../../model/ReferenceField.vue';
import { behaviourOf, choicesFor, isSketchLike } from '../../model/references.js';
import { useSelection } from '../../model/selection.js';
import { useTrial } from '../../model/trial.js';
import { useDocument } from '../../project/document.js';
import { fileFor } from './adding.js';
import { sketchOf } from './commands.js';
import PatternProperties from './flat/PatternProperties.vue';
import FoundFaces from './FoundFaces.vue';
import HandleProperties from './HandleProperties.vue';
import MouldProperties from './mould/MouldProperties.vue';

const NAME: Field = { key: 'name', control: 'text', label: 'Name' };

/** What is most often done next with a feature that nothing has been made from. */
const NEXT_STEPS: Partial<Record<Feature['type'], string>> = {
  drawing: 'design.split-layers',
  cloud: 'design.add.Mesh the points',
  mesh: 'design.add.Find faces',
};

const { feature } = defineProps<{ feature: Feature }>();
const document = useDocument();
const model = useModel();
const selection = useSelection();
const form = computed(() => catalogue.features[feature.type]);
const earlier = computed(() =>
  document.project.features
    .slice(0, namesIn(document.project).indexOf(feature.name))
    .filter((one) => !isSketchLike(one) && one.type !== 'plane')
    .filter(({ name }) => !model.view.figures.some((figure) => figure.name === name))
    .map(({ name }) => name),
);
const references = computed(() => form.value.fields.filter(({ control }) => behaviourOf(control)));
const trial = useTrial();
const nextStep = computed(() => {
  const isUsed = document.project.features.some((one) => referencesOf(one).includes(feature.name));
  return isUsed ? undefined : commandNamed(NEXT_STEPS[feature.type] ?? '');
});
const savedIn = ({ key }: Field): unknown => Reflect.get(feature, key);

const about = (all: typeof model.view.notes): string[] =>
  all.filter((one) => one.feature === feature.name).map(({ message }) => message);

const facts = computed((): Fact[] => {
  const shape = model.shapeOf(feature.name);
  if (!shape) return [];
  return [
    ['Size', measureAll(sizeOf(shape.bounds), ' × ')],
    ['Volume', measure(shape.volume, 'mm³')],
    ['Area', measure(shape.area, 'mm²')],
    [
      'Made of',
      `${counted(shape.faces.length, 'face')}, ${counted(shape.shading.triangles.length / 3, 'triangle')}`,
    ],
  ];
});

const report = computed(() => model.view.scans.find(([name]) => name === feature.name)?.[1]);
const readings = computed(() =>
  (model.view.readings.find(([name]) => name === feature.name)?.[1] ?? []).map(
    ([label, value, unit]): Fact => [
      label,
      unit?.includes('mm')
        ? measure(value, unit.trim())
        : !unit && Number.isInteger(value)
          ? grouped(value)
          : `${shortNumber(value, unit ? 4 : 2)}${unit ?? ''}`,
    ],
  ),
);

async function commit(key: string, update: Update): Promise<void> {
  const { name } = feature;
  if (key !== 'name')
    return document.edit(`editing ${name}`, (draft) => changeFeature(draft, name, key, update));
  const renamed = update(name) as string;
  await document.edit(`renaming ${name}`, (draft) => renameFeature(draft, name, renamed));
  selection.follow(name, renamed);
}

async function replaceFile(): Promise<void> {
  const { name } = feature;
  const file = await fileFor(feature.type);
  if (file)
    await document.edit(`replacing the file of ${name}`, ({ project }) =>
      Object.assign(featureIn(project, name), file),
    );
}
</script>

<template>
  <PanelSection :title="form.title">
    <template #actions>
      <CommandButton
        v-for="id in ['suppress', 'roll-back', 'delete']"
        :id="`design.${id}`"
        :key="id"
        bare
      />
    </template>
    <p v-if="form.help" class="faint">{{ form.help }}.</p>
    <NoteList tone="bad" role="alert" :notes="about(selection.failures)" />
    <SchemaForm
      :fields="[NAME, ...form.fields]"
      :values="feature"
      :bodies="earlier"
      :commit="commit"
    >
      <template #file="{ id }">
        <button :id="id" class="box" title="Choose another file" @click="replaceFile">
          <span class="clipped">{{ 'file' in feature ? feature.file : '' }}</span>
        </button>
      </template>
      <template v-for="field in references" :key="field.key" #[field.key]="{ id }">
        <ReferenceField
          :id="id"
          v-model:selecting="selection.selecting"
          :field="field"
          :value="savedIn(field)"
          :choices="choicesFor(feature, field)"
          :commit="(update) => commit(field.key, update)"
        />
      </template>
    </SchemaForm>
    <div v-if="trial.isOn" class="buttons">
      <CommandButton id="design.accept" look="primary" />
      <CommandButton id="design.cancel" look="button" />
    </div>
    <div v-else-if="sketchOf(feature)" class="buttons">
      <CommandButton id="design.edit-sketch" look="button" />
    </div>
    <div v-if="nextStep?.enabled" class="buttons">
      <CommandButton :id="nextStep.id" look="button" />
    </div>
  </PanelSection>
  <PanelSection
    v-if="about(model.view.notes).length > 0"
    :title="feature.type === 'drawing' ? 'Notes' : 'Repairs and notes'"
  >
    <NoteList tone="warning" :notes="about(model.view.notes)" />
  </PanelSection>
  <HandleProperties v-if="feature.type === 'reshape'" :feature="feature" />
  <PatternProperties v-if="feature.type === 'unfold'" :chosen-seams="feature.seams?.length ?? 0" />
  <MouldProperties v-if="feature.type === 'mould'" />
  <FoundFaces v-if="report" :name="feature.name" :report="report" />
  <PanelSection v-if="readings.length > 0" title="Result"
    ><FactList :facts="readings"
  /></PanelSection>
  <PanelSection v-if="facts.length > 0" title="Body"><FactList :facts="facts" /></PanelSection>
</template>
