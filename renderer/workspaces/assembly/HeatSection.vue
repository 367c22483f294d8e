<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
import { catalogue } from '../../connection/catalogue.js';
import PanelSection from '../../controls/PanelSection.vue';
import { type Update, updateIn } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { useAssembly } from './assembly.js';

const assembly = useAssembly();

function commit(key: string, update: Update): Promise<void> {
  return assembly.edit('editing the surroundings', (saved) =>
    updateIn((saved.heat ??= {}), key, update),
  );
}
</script>

<template>
  <PanelSection title="Heat">
    <SchemaForm
      :fields="catalogue.forms.heat.fields"
      :values="assembly.saved.heat ?? {}"
      :commit="commit"
    />
    <div class="buttons">
      <CommandButton id="assembly.heat.steady" look="button" />
      <CommandButton id="assembly.heat.transient" look="button" />
    </div>
  </PanelSection>
</template>
