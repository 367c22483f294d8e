<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Expression } from '../../kernel/expressions/expression.js';
import type { Field } from '../../main/api/forms.js';
import { usePreferences } from '../controls/preferences.js';
import { useDocument } from '../project/document.js';
import { fieldText, numberText, readField, unitName } from './quantity.js';
import TextField from './TextField.vue';

const props = defineProps<{
  field: Field;
  value?: Expression;
  commit: (value?: Expression) => unknown;
  id?: string;
  axis?: string;
  /** Leaves out the unit and the value of an expression, where there is no room. */
  narrow?: boolean;
}>();

const document = useDocument();
const preferences = usePreferences();
const text = computed(() => fieldText(props.value, props.field, preferences.unit));

const worth = computed(() => {
  if (typeof props.value !== 'string' || props.narrow) return undefined;
  try {
    const shown = numberText(document.evaluate(props.value), props.field.unit, preferences.unit);
    return shown === text.value ? undefined : shown;
  } catch (error) {
    if (error instanceof InputError) return '?';
    throw error;
  }
});

const placeholder = computed(() => {
  const { usual, optional } = props.field;
  if (typeof usual === 'number') return fieldText(usual, props.field, preferences.unit);
  return optional ? '—' : undefined;
});

function read(typed: string): unknown {
  const value = readField(typed, props.field, preferences.unit, document.evaluate);
  if (value === undefined && !props.field.optional) throw new InputError('give a value.');
  return props.commit(value);
}
</script>

<template>
  <TextField
    :id="id"
    :text="text"
    :label="axis ? `${field.label} ${axis}` : field.label"
    :commit="read"
    :placeholder="placeholder"
    :before="narrow ? undefined : axis"
    :after="narrow ? undefined : unitName(field.unit, preferences.unit)"
    :note="worth"
  />
</template>
