<script setup lang="ts">
import type { Field } from '../../main/api/forms.js';
import type { Commit } from './commit.js';

defineProps<{ field: Field; value?: boolean; commit: Commit; id?: string }>();
</script>

<template>
  <input
    :id="id"
    type="checkbox"
    :aria-label="field.label"
    :checked="value"
    @change="commit((old) => !old || undefined)"
  />
</template>
