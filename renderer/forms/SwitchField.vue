<script setup lang="ts">
import type { Field } from '../../main/api/forms.js';
import type { Commit } from './commit.js';

const { field, commit } = defineProps<{
  field: Field;
  value?: boolean;
  commit: Commit;
  id?: string;
}>();

/** What is usual is not saved. */
function toggled(old: unknown): boolean | undefined {
  const usual = Boolean(field.usual);
  return (old ?? usual) === usual ? !usual : undefined;
}
</script>

<template>
  <input
    :id="id"
    type="checkbox"
    :aria-label="field.label"
    :checked="value ?? Boolean(field.usual)"
    @change="commit(toggled)"
  />
</template>
