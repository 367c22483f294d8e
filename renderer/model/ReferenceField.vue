<!-- Names planes, faces, edges, regions or features: from a list, or by clicks in the view. -->
<script setup lang="ts">
import { MousePointerClick, X } from '@lucide/vue';
import { computed } from 'vue';

import type { Choice, Field } from '../../main/api/forms.js';
import IconButton from '../controls/IconButton.vue';
import AddChoice from '../forms/AddChoice.vue';
import ChoiceField from '../forms/ChoiceField.vue';
import type { Commit } from '../forms/commit.js';
import { behaviourOf, type Named, shortName } from './references.js';

const props = defineProps<{
  field: Field;
  value: unknown;
  choices: readonly Choice[];
  commit: Commit;
  id: string;
}>();
/** The field that clicks in the view go to. */
const selecting = defineModel<Field | undefined>('selecting');

const behaviour = computed(() => behaviourOf(props.field.control) ?? {});

const list = computed(() => (behaviour.value.isList ? ((props.value ?? []) as Named[]) : []));

const others = computed(() => props.choices.filter((choice) => !list.value.includes(choice.value)));
const isSelecting = computed(() => selecting.value?.key === props.field.key);

function labelOf(name: Named, at: number): string {
  return props.field.control === 'regions' ? `Region ${at + 1}` : shortName(name);
}

function toggleSelecting(): void {
  selecting.value = isSelecting.value ? undefined : props.field;
}

function remove(at: number): unknown {
  const rest = list.value.toSpliced(at, 1);
  return props.commit(() => (rest.length === 0 && props.field.optional ? undefined : rest));
}

function add(value: string): unknown {
  const added = [...list.value, value];
  return props.commit(() => added);
}
</script>

<template>
  <div v-if="!behaviour.isList" class="single">
    <ChoiceField
      :id="id"
      :field="{ ...field, choices }"
      :value="value as string"
      :commit="commit"
    />
    <IconButton
      v-if="behaviour.selects"
      :icon="MousePointerClick"
      :label="`Select the ${field.label.toLowerCase()} in the view`"
      :aria-pressed="isSelecting"
      @click="toggleSelecting"
    />
  </div>
  <div v-else class="stack">
    <ul v-if="list.length > 0" class="stack" :aria-label="field.label">
      <li v-for="(name, at) in list" :key="at" class="box" :title="[name].flat().join(', ')">
        <span class="clipped spring">{{ labelOf(name, at) }}</span>
        <IconButton
          :icon="X"
          :label="`Take out ${labelOf(name, at)}`"
          :disabled="!field.optional && list.length <= (field.fewest ?? 0)"
          @click="remove(at)"
        />
      </li>
    </ul>
    <button
      v-if="behaviour.selects"
      :id="id"
      class="quiet box"
      :aria-label="`Select ${field.label.toLowerCase()}`"
      :aria-pressed="isSelecting"
      @click="toggleSelecting"
    >
      <MousePointerClick aria-hidden="true" />{{ isSelecting ? 'Selecting…' : 'Select' }}
    </button>
    <AddChoice
      v-else
      :id="id"
      :label="field.label"
      :prompt="list.length === 0 && field.control === 'features' ? 'The whole body' : 'Add…'"
      :choices="others"
      @add="add"
    />
  </div>
</template>

<style scoped>
.single {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-flow: column;
}

ul {
  max-height: 174px;
  overflow-y: auto;
}

li {
  gap: 0;
  padding-right: 0;
}
</style>
