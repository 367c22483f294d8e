<script setup lang="ts">
import { computed } from 'vue';
import CommandButton from '../../commands/CommandButton.vue';
import { sentenceOf } from '../../connection/wording.js';
import EmptyState from '../../controls/EmptyState.vue';
import ViewPrompt from '../../controls/ViewPrompt.vue';
import { useModel } from '../../model/model.js';
import { behaviourOf } from '../../model/references.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';

const document = useDocument();
const model = useModel();
const selection = useSelection();
const prompt = computed(() => behaviourOf(selection.selecting?.control)?.prompt);
</script>

<template>
  <EmptyState
    v-if="
      document.project.assembly?.members.length &&
      model.view.results.length === 0 &&
      !selection.feature
    "
    title="This project is an assembly"
  >
    Bodies that are modelled here can be added to it.
    <template #actions><CommandButton id="design.assembly" look="primary" /></template>
  </EmptyState>
  <EmptyState v-else-if="document.project.features.length === 0" title="Start with a part">
    Draw a sketch and extrude it. Or import an STL, STEP, DXF or SVG file, or drop one here.
    <template #actions>
      <CommandButton id="file.import" look="primary" />
      <CommandButton id="design.add.Sketch" look="button" />
      <CommandButton id="design.assembly" look="button" />
    </template>
  </EmptyState>
  <ViewPrompt v-else-if="prompt">{{ prompt }}</ViewPrompt>
  <EmptyState
    v-else-if="
      model.view.results.length + model.view.sketches.length + model.view.figures.length === 0 &&
      model.view.failures.length > 0
    "
    title="No body could be made"
  >
    {{ sentenceOf(model.view.failures[0].message) }}
  </EmptyState>
</template>
