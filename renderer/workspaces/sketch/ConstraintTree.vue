<!-- The sketch's entities and constraints as lists, so that each can be chosen from the keyboard. -->
<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';

import { constraintText, entityText } from '../../../kernel/sketch/constraints.js';
import { Entities, ORIGIN, shapesIn, X_AXIS, Y_AXIS } from '../../../kernel/sketch/sketch.js';
import PanelSection from '../../controls/PanelSection.vue';
import type { TreeRow } from '../../controls/tree.js';
import TreeView from '../../controls/TreeView.vue';
import { removeConstraint } from './operations.js';
import { RULES } from './rules.js';
import { useSketcher } from './sketcher.js';

const sketcher = useSketcher();
const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);

const constraints = computed(() => {
  const { feature, sheet } = sketcher;
  const { conflicts = [], redundant = [] } = sheet?.solved ?? {};
  const entities = new Entities(feature?.entities ?? []);
  return (feature?.constraints ?? []).map((constraint, index): TreeRow => {
    const isSound = constraint.of.every((id) => entities.has(id));
    const label = capital(isSound ? constraintText(entities, constraint) : constraint.type);
    return {
      id: String(index),
      label,
      tip: label,
      icon: RULES[constraint.type].icon,
      detail: conflicts.includes(index)
        ? 'Conflicts'
        : redundant.includes(index)
          ? 'Repeats'
          : undefined,
      tone: conflicts.includes(index) ? 'bad' : 'warning',
      actions: [{ label: `Delete ${label}`, icon: X, run: () => removeConstraint(index) }],
    };
  });
});

const geometry = computed(() => {
  const all = sketcher.feature?.entities ?? [];
  const entities = new Entities(all);
  const ids = [...shapesIn({ entities: all }), ...all.filter(({ type }) => type === 'point')].map(
    ({ id }) => id,
  );
  return [...ids, ORIGIN, X_AXIS, Y_AXIS].map((id): TreeRow => ({
    id: String(id),
    label: capital(entityText(entities, id)),
    dimmed: id <= 0,
  }));
});

function choose(id: string, adds: boolean): void {
  sketcher.choose([...new Set([...(adds ? sketcher.chosen : []), Number(id)])]);
}
</script>

<template>
  <PanelSection title="Constraints" flush>
    <p v-if="constraints.length === 0" class="faint">
      What holds the sketch in shape will be listed here.
    </p>
    <TreeView
      label="Constraints"
      :rows="constraints"
      :selected="[String(sketcher.rule)]"
      @choose="(id) => sketcher.choose([], Number(id))"
    />
  </PanelSection>
  <PanelSection title="Geometry" flush>
    <TreeView
      label="Geometry"
      :rows="geometry"
      :selected="sketcher.chosen.map(String)"
      @choose="choose"
    />
  </PanelSection>
</template>
