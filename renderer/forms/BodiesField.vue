<script setup lang="ts">
import { ArrowUp, X } from '@lucide/vue';
import { computed } from 'vue';
import type { Field } from '../../main/api/forms.js';
import IconButton from '../controls/IconButton.vue';
import AddChoice from './AddChoice.vue';
import type { Commit } from './commit.js';

const props = defineProps<{ field: Field; value?: string[]; commit: Commit; id?: string }>();
const names = computed(() => props.value ?? []);
const others = computed(
  () => props.field.choices?.filter(({ value }) => !names.value.includes(value)) ?? [],
);

function change(update: (old: string[]) => string[]): unknown {
  return props.commit((old) => {
    const next = update((old ?? []) as string[]);
    return next.length > 0 ? next : undefined;
  });
}
</script>

<template>
  <div class="stack">
    <div v-for="(name, at) in names" :key="at" class="box body">
      <span class="clipped">{{ name }}</span>
      <IconButton
        v-if="at > 0 && !field.optional"
        :icon="ArrowUp"
        :label="`Put ${name} first`"
        @click="change((old) => [name, ...old.toSpliced(at, 1)])"
      />
      <IconButton
        :icon="X"
        :label="`Take ${name} out of ${field.label}`"
        :disabled="!field.optional && names.length <= (field.fewest ?? 0)"
        @click="change((old) => old.toSpliced(at, 1))"
      />
    </div>
    <AddChoice
      :id="id"
      :label="field.label"
      :prompt="names.length === 0 && field.usual ? String(field.usual) : 'Add a body…'"
      :choices="others"
      @add="(value) => change((old) => [...old, value])"
    />
  </div>
</template>

<style scoped>
.body {
  gap: 0;
  padding-right: 0;
}

.body > span {
  flex: 1;
}
</style>
