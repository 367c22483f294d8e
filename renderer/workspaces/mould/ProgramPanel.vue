<script setup lang="ts">
import { computed } from 'vue';
import { lineAndColumn, type Remark } from '../../../cam/project/mould/source.js';
import { sizeOf } from '../../../kernel/geometry/box.js';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FactList from '../../forms/FactList.vue';
import { counted, type Fact, measure, measureAll } from '../../forms/measures.js';
import { useModel } from '../../model/model.js';
import { useMouldText } from '../../model/mould-text.js';

const [program, model] = [useMouldText(), useModel()];

function told({ from, message }: Remark): string {
  const { line, column } = lineAndColumn(program.last.text, from);
  return `Line ${line}, column ${column}: ${message}`;
}

const facts = computed((): readonly Fact[] => {
  const { here } = program;
  const shape = here && model.shapeOf(here.feature);
  if (!shape) return here?.facts ?? [];
  return [
    ['Size', measureAll(sizeOf(shape.bounds), ' × ')],
    ['Volume', measure(shape.volume, 'mm³')],
  ];
});
const cuts = computed(() =>
  program.compiled.setups.map(({ name, operations = [] }): Fact => [
    name,
    counted(operations.length, 'operation'),
  ]),
);
</script>

<template>
  <PanelSection v-if="program.faults.length > 0" title="Faults">
    <button
      v-for="fault in program.faults"
      :key="fault.from"
      @click="program.wanted = { ...fault }"
    >
      <NoteList tone="bad" role="alert" :notes="[told(fault)]" />
    </button>
  </PanelSection>
  <PanelSection :title="program.here?.feature ?? 'At the cursor'">
    <FactList v-if="facts.length > 0" :facts="facts" />
    <p v-else class="faint">
      Put the cursor in a curve, a patch or a surface to see it, or click a face to find its line.
      Ctrl+Space lists what can be written.
    </p>
  </PanelSection>
  <PanelSection v-if="cuts.length > 0" title="In Toolpaths">
    <FactList :facts="cuts" />
    <NoteList tone="warning" :notes="program.compiled.notes.map(told)" />
  </PanelSection>
</template>

<style scoped>
button {
  height: auto;
  padding: 0;
  text-align: left;
  white-space: normal;
}
</style>
