<script setup lang="ts">
import { computed } from 'vue';
import { NEW_SETUP } from '../../cam/job/new-setup.js';
import { sizeOf } from '../../kernel/math/box.js';
import type { Field } from '../../main/api/forms.js';
import CommandButton from '../commands/CommandButton.vue';
import { catalogue, fieldsOf } from '../forms/catalogue.js';
import { updateIn, type Update } from '../forms/commit.js';
import FactList from '../forms/FactList.vue';
import { measureAll } from '../forms/measures.js';
import SchemaForm from '../forms/SchemaForm.vue';
import PanelSection from '../frame/PanelSection.vue';
import { useDocument } from '../project/document.js';
import { useModel } from '../project/model.js';
import { useJob } from './job.js';

const SHAPE: Field = {
  key: 'shape',
  control: 'choice',
  label: 'Blank',
  choices: [
    { value: 'margin', label: 'Round the part' },
    { value: 'stock', label: 'Between two corners' },
  ],
};

const document = useDocument();
const model = useModel();
const job = useJob();
const fields = (...keys: string[]): Field[] => fieldsOf(catalogue.forms.setup, ...keys);
const shape = computed(() => (job.setup.stock ? 'stock' : 'margin'));

function commit(key: string, update: Update): Promise<void> {
  const corners = job.layout?.stock ?? [
    [0, 0, 0],
    [100, 100, 10],
  ];
  return job.edit('editing the setup', (saved) => {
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
      :fields="[...fields('material', 'origin'), SHAPE, ...fields(shape)]"
      :values="{ ...job.setup, shape }"
      :commit="commit"
    />
    <FactList v-if="job.layout" :facts="[['Size', measureAll(sizeOf(job.layout.stock), ' × ')]]" />
  </PanelSection>
</template>
