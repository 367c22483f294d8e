<!-- A row for each field of a schema. A slot named after a field's key stands in for its control. -->
<script setup lang="ts">
import { type Component, computed, useId } from 'vue';
import type { Expression } from '../../kernel/expressions/expression.js';
import type { Control, Field } from '../../main/api/forms.js';
import BodiesField from './BodiesField.vue';
import ChoiceField from './ChoiceField.vue';
import type { CommitField, Update } from './commit.js';
import NumberField from './NumberField.vue';
import NumbersField from './NumbersField.vue';
import SwitchField from './SwitchField.vue';
import TableField from './TableField.vue';
import TextField from './TextField.vue';

const CONTROLS: Partial<Record<Control, Component>> = {
  numbers: NumbersField,
  table: TableField,
  choice: ChoiceField,
  body: ChoiceField,
  bodies: BodiesField,
  switch: SwitchField,
};

const props = defineProps<{
  fields: readonly Field[];
  values?: object;
  commit: CommitField;
  /** The bodies that a field may name. */
  bodies?: readonly string[];
}>();

const id = useId();

function valueAt(key: string): unknown {
  return props.values && Reflect.get(props.values, key);
}

const shown = computed(() => {
  const valueOf = (key: string): unknown =>
    valueAt(key) ?? props.fields.find((field) => field.key === key)?.usual;
  return props.fields.filter(({ shownIf = {} }) =>
    Object.entries(shownIf).every(([key, values]) => values.includes(String(valueOf(key)))),
  );
});

function withChoices(field: Field): Field {
  if (field.choices) return field;
  return { ...field, choices: props.bodies?.map((name) => ({ value: name, label: name })) };
}
</script>

<template>
  <div class="form">
    <div
      v-for="field in shown"
      :key="field.key"
      class="field"
      :class="{ wide: field.control === 'table' }"
    >
      <label :for="`${id}-${field.key}`" :title="field.help">{{ field.label }}</label>
      <slot :id="`${id}-${field.key}`" :name="field.key">
        <NumberField
          v-if="field.control === 'number'"
          :id="`${id}-${field.key}`"
          :field="field"
          :value="valueAt(field.key) as Expression"
          :commit="(value) => commit(field.key, () => value)"
        />
        <component
          :is="CONTROLS[field.control]"
          v-else-if="CONTROLS[field.control]"
          :id="`${id}-${field.key}`"
          :field="withChoices(field)"
          :value="valueAt(field.key)"
          :commit="(update: Update) => commit(field.key, update)"
        />
        <TextField
          v-else
          :id="`${id}-${field.key}`"
          :label="field.label"
          :text="String(valueAt(field.key) ?? '')"
          :commit="(text) => commit(field.key, () => text.trim())"
        />
      </slot>
    </div>
  </div>
</template>

<style scoped>
.form {
  display: grid;
  gap: 6px;
}

.field {
  display: grid;
  grid-template-columns: 92px minmax(0, 1fr);
  column-gap: 8px;
}

.wide {
  grid-template-columns: minmax(0, 1fr);
}

label {
  padding-top: 4px;
  color: var(--muted);
}

label[title] {
  cursor: help;
}
</style>
