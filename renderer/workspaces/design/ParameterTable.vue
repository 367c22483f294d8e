<script setup lang="ts">
import { X } from '@lucide/vue';
import type { Expression } from '../../../kernel/expressions/expression.js';
import { evaluatorFor } from '../../../kernel/expressions/parameters.js';
import type { Field } from '../../../main/api/forms.js';
import CommandButton from '../../commands/CommandButton.vue';
import { catalogue } from '../../connection/catalogue.js';
import IconButton from '../../controls/IconButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { updateIn, type Update } from '../../forms/commit.js';
import NumberField from '../../forms/NumberField.vue';
import SchemaForm from '../../forms/SchemaForm.vue';
import TextField from '../../forms/TextField.vue';
import { useDocument } from '../../project/document.js';
import { removeParameter, renameParameter } from './parameter-edits.js';

const document = useDocument();

const fieldFor = (name: string): Field => ({
  key: name,
  control: 'number',
  label: name,
  keepsExpression: true,
});

function set(name: string, value: Expression = 0): Promise<void> {
  return document.edit(`editing ${name}`, ({ project }) => {
    project.parameters[name] = value;
    // This refuses a parameter that has come to depend on itself.
    evaluatorFor(project.parameters)(name);
  });
}

function rename(from: string, to: string): Promise<void> {
  return document.edit(`renaming ${from}`, ({ project }) =>
    renameParameter(project, catalogue, from, to.trim()),
  );
}

function remove(name: string): Promise<void> {
  return document.edit(`removing ${name}`, ({ project }) =>
    removeParameter(project, catalogue, name),
  );
}

function setAccuracy(key: string, update: Update): Promise<void> {
  return document.edit(`editing the ${key}`, ({ project }) => updateIn(project, key, update));
}
</script>

<template>
  <PanelSection title="Parameters">
    <p class="faint">
      Name a size here, and type its name in any number field. With no unit, it is in millimetres or
      degrees.
    </p>
    <div v-for="(value, name, at) in document.project.parameters" :key="at" class="row">
      <TextField
        :label="`Name of parameter ${at + 1}`"
        :text="name"
        :commit="(text) => rename(name, text)"
      />
      <NumberField :field="fieldFor(name)" :value="value" :commit="(next) => set(name, next)" />
      <IconButton :icon="X" :label="`Remove ${name}`" @click="remove(name)" />
    </div>
    <div class="buttons"><CommandButton id="design.parameter" look="button" /></div>
  </PanelSection>
  <PanelSection title="Accuracy">
    <SchemaForm
      :fields="catalogue.forms.model.fields"
      :values="document.project"
      :commit="setAccuracy"
    />
  </PanelSection>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: 92px minmax(0, 1fr) auto;
  gap: 4px;
  margin-right: -6px;
}

.row + .row {
  margin-top: -4px;
}
</style>
