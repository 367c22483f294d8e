<script setup lang="ts">
import { computed } from 'vue';
import { MACHINE_KINDS } from '../../cam/tools/machine-kinds.js';
import type { Field } from '../../main/api/forms.js';
import { catalogue, fieldsOf } from '../forms/catalogue.js';
import { updateIn, type Update } from '../forms/commit.js';
import SchemaForm from '../forms/SchemaForm.vue';
import PanelSection from '../frame/PanelSection.vue';
import { useJob } from './job.js';

const KIND: Field = {
  key: 'kind',
  control: 'choice',
  label: 'Kind',
  choices: Object.keys(MACHINE_KINDS).map((name) => ({ value: name, label: name })),
};

const job = useJob();
const { fields } = catalogue.forms.machine;

const kind = computed(() => {
  const limitsOf = (machine = {}): string =>
    fields.map(({ key, usual }) => Reflect.get(machine, key) ?? usual).join();
  return (
    Object.keys(MACHINE_KINDS).find(
      (name) => limitsOf(MACHINE_KINDS[name]) === limitsOf(job.setup.machine),
    ) ?? 'Your own'
  );
});

function setPost(key: string, update: Update): Promise<void> {
  return job.edit('editing the controller', (saved) => updateIn(saved, key, update));
}

function setLimit(key: string, update: Update): Promise<void> {
  return job.edit('editing the machine', (saved) =>
    updateIn(saved, 'machine', (old) => {
      if (key === 'kind') return MACHINE_KINDS[update(kind.value) as string];
      const machine = { ...(old as object | undefined) };
      updateIn(machine, key, update);
      return machine;
    }),
  );
}
</script>

<template>
  <PanelSection title="Controller">
    <SchemaForm
      :fields="fieldsOf(catalogue.forms.setup, 'post', 'postUnits', 'coolant')"
      :values="job.setup"
      :commit="setPost"
    />
    <p v-if="job.setup.post === 'grbl'" class="faint">
      Grbl cannot change tools, so each tool gets a file of its own.
    </p>
  </PanelSection>
  <PanelSection title="Machine">
    <SchemaForm
      :fields="[KIND, ...fields]"
      :values="{ ...job.setup.machine, kind }"
      :commit="setLimit"
    />
  </PanelSection>
</template>
