<script setup lang="ts">
import type { Field } from '../../../main/api/forms.js';
import CommandButton from '../../commands/CommandButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { type Update, updateIn } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { useAssembly } from './assembly.js';

const SIZE: Field = {
  key: 'elementSize',
  control: 'number',
  label: 'Element size',
  help: 'A twentieth of the whole by default',
  unit: 'mm',
  least: 0.001,
  optional: true,
};
const assembly = useAssembly();

function commit(key: string, update: Update): Promise<void> {
  return assembly.edit('editing the element size', (saved) => updateIn(saved, key, update));
}
</script>

<template>
  <PanelSection title="Export">
    <CommandButton id="assembly.export.csv" look="button" />
    <SchemaForm :fields="[SIZE]" :values="assembly.saved" :commit="commit" />
    <CommandButton id="assembly.export.inp" look="button" />
    <CommandButton id="assembly.export.bdf" look="button" />
  </PanelSection>
</template>
