<script setup lang="ts">
import { computed } from 'vue';
import { NEW_SETUP } from '../../../cam/project/new-setup.js';
import type { SavedSetup } from '../../../cam/project/project.js';
import { sizeOf } from '../../../kernel/geometry/box.js';
import type { Field } from '../../../main/api/forms.js';
import CommandButton from '../../commands/CommandButton.vue';
import { catalogue, fieldsOf } from '../../connection/catalogue.js';
import PanelSection from '../../controls/PanelSection.vue';
import { updateIn, type Update } from '../../forms/commit.js';
import FactList from '../../forms/FactList.vue';
import { measureAll } from '../../forms/measures.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { useJob } from '../../job/job.js';
import { useModel } from '../../model/model.js';
import { useDocument } from '../../project/document.js';
import { useLibrary } from './library.js';

const NEW_MATERIAL = {
  name: 'Your own',
  surfaceSpeed: 200,
  chipLoad: 0.005,
  stepdown: 0.3,
  rampAngle: 3,
};
const SHAPE: Field = {
  key: 'shape',
  control: 'choice',
  label: 'Sized by',
  choices: [
    { value: 'margin', label: 'Margins' },
    { value: 'stock', label: 'Two corners' },
  ],
};

const document = useDocument();
const model = useModel();
const job = useJob();
const fields = (...keys: string[]): Field[] => fieldsOf(catalogue.forms.setup, ...keys);
const shape = computed(() => (job.setup.stock ? 'stock' : 'margin'));

const sizing = computed(() =>
  job.setup.blank === 'body' || job.setup.blank === 'previous'
    ? []
    : [SHAPE, ...fields(shape.value)],
);

const library = useLibrary();
const material = computed((): Field => {
  const [field] = fields('material');
  const own = [
    ...new Set(
      [...library.all.materials, job.setup.ownMaterial ?? NEW_MATERIAL].map(({ name }) => name),
    ),
  ];
  return {
    ...field,
    choices: [...(field.choices ?? []), ...own.map((name) => ({ value: name, label: name }))],
  };
});

/** A material from the library is copied, so that the project needs no library to open. */
function chooseMaterial(saved: SavedSetup, name: string): void {
  saved.ownMaterial = [...library.all.materials, saved.ownMaterial ?? NEW_MATERIAL].find(
    (one) => one.name === name,
  );
  saved.material = saved.ownMaterial ? undefined : name;
}

function setMaterial(key: string, update: Update): Promise<void> {
  return job.edit(
    'editing the material',
    ({ ownMaterial }) => ownMaterial && updateIn(ownMaterial, key, update),
  );
}

function commit(key: string, update: Update): Promise<void> {
  const corners = job.layout?.stock ?? [
    [0, 0, 0],
    [100, 100, 10],
  ];
  return job.edit('editing the setup', (saved) => {
    if (key === 'material') return chooseMaterial(saved, update(undefined) as string);
    if (key !== 'shape') return updateIn(saved, key, update);
    // The corners start from where the stock now is.
    const byCorners = update(shape.value) === 'stock';
    updateIn(saved, 'stock', () =>
      byCorners
        ? corners.map((corner) => corner.map((value) => Number(value.toFixed(6))))
        : undefined,
    );
    return updateIn(saved, 'margin', () => (byCorners ? undefined : NEW_SETUP.margin));
  });
}
</script>

<template>
  <PanelSection title="Part">
    <template #actions
      ><CommandButton v-if="document.project.setups.length > 1" id="toolpaths.delete-setup" bare
    /></template>
    <SchemaForm
      :fields="fields('name', 'up', 'bodies', 'fixtures', 'tolerance')"
      :values="job.setup"
      :bodies="model.view.results"
      :commit="commit"
    />
  </PanelSection>
  <PanelSection title="Stock">
    <SchemaForm
      :fields="[material, ...fields('origin', 'blank', 'blankBody'), ...sizing]"
      :values="{ ...job.setup, shape, material: job.setup.ownMaterial?.name ?? job.setup.material }"
      :bodies="model.view.results"
      :commit="commit"
    />
    <FactList v-if="job.layout" :facts="[['Size', measureAll(sizeOf(job.layout.stock), ' × ')]]" />
    <div class="buttons"><CommandButton id="toolpaths.both-sides" look="button" /></div>
  </PanelSection>
  <PanelSection v-if="job.setup.ownMaterial" title="Material">
    <SchemaForm
      :fields="catalogue.forms.material.fields"
      :values="job.setup.ownMaterial"
      :commit="setMaterial"
    />
    <div class="buttons">
      <button
        class="button"
        @click="library.keep('materials', job.setup.ownMaterial.name, job.setup.ownMaterial)"
      >
        Keep in the library…
      </button>
    </div>
  </PanelSection>
</template>
