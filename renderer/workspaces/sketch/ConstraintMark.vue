<!-- A dimension's label, which a click turns into a field, or a relation's badge. -->
<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';

import type { Expression } from '../../../kernel/expressions/expression.js';
import type { Vec } from '../../../kernel/geometry/vector2.js';
import { constraintText } from '../../../kernel/sketch/constraints.js';
import { usePreferences } from '../../controls/preferences.js';
import NumberField from '../../forms/NumberField.vue';
import { fieldText } from '../../forms/quantity.js';
import { useView } from '../../viewport/view.js';
import type { Mark } from './annotations.js';
import { setDimension } from './operations.js';
import { fieldOf, RULES } from './rules.js';
import { useSketcher } from './sketcher.js';

const { mark } = defineProps<{ mark: Mark; pixel: Vec }>();
const sketcher = useSketcher();
const preferences = usePreferences();
const editor = useTemplateRef('editor');

const field = computed(() => fieldOf(mark.constraint, 'Dimension'));
const isChosen = computed(() => sketcher.rule === mark.index);
const label = computed(() => {
  const { type, value } = mark.constraint;
  const text = fieldText(value, field.value, preferences.unit);
  return { diameter: `Ø${text}`, radius: `R${text}`, angle: `${text}°` }[type as string] ?? text;
});

/** The field goes at once, so that the next key is a command again. */
function leave(): void {
  sketcher.choose([]);
  useView().stage?.canvas.focus();
}

function commit(value?: Expression): Promise<void> {
  leave();
  return setDimension(mark.index, value);
}

function onEnter({ target }: KeyboardEvent): void {
  if (!(target as HTMLElement).matches('[data-unsettled]')) leave();
}

watch(editor, (element) => element?.querySelector('input')?.focus(), { flush: 'post' });
</script>

<template>
  <div
    class="mark"
    :class="{ aside: label === '' || (sketcher.mode !== 'select' && !isChosen) }"
    :style="{ left: `${pixel[0]}px`, top: `${pixel[1]}px` }"
  >
    <div
      v-if="isChosen && mark.constraint.value !== undefined"
      ref="editor"
      class="editor"
      @keydown.enter="onEnter"
    >
      <NumberField :field="field" :value="mark.constraint.value" :commit="commit" narrow />
    </div>
    <button
      v-else
      tabindex="-1"
      :class="{
        badge: label === '',
        chosen: isChosen,
        bad: sketcher.solved?.conflicts.includes(mark.index),
      }"
      :title="constraintText(sketcher.entities, mark.constraint)"
      @click="sketcher.choose([], mark.index)"
    >
      <component :is="RULES[mark.constraint.type].icon" v-if="label === ''" aria-hidden="true" />
      <template v-else>{{ label }}</template>
    </button>
  </div>
</template>

<style scoped>
.mark {
  position: absolute;
  display: grid;
  translate: -50% -50%;
  pointer-events: auto;
}

/* A badge must not hide a curve from the pointer. The view finds it, if nothing else is there. */
.aside {
  pointer-events: none;
}

.editor {
  z-index: 1;
  width: 96px;
}

button {
  padding: 0 4px;
  border-radius: 4px;
  background: var(--raised);
  font-size: 11.5px;
  white-space: nowrap;
}

.badge {
  display: grid;
  padding: 1px;
  opacity: 0.85;
}

.badge > svg {
  width: 12px;
  height: 12px;
}

button:hover,
.chosen,
.bad {
  outline: 1.5px solid currentcolor;
}
</style>
