<script setup lang="ts">
import CommandButton from '../commands/CommandButton.vue';
import { worded } from '../connection/wording.js';
import EmptyState from '../frame/EmptyState.vue';
import { useDocument } from '../project/document.js';
import { useModel } from '../project/model.js';

const document = useDocument();
const model = useModel();
</script>

<template>
  <EmptyState v-if="document.project.features.length === 0" title="Start with a part">
    Import an STL or STEP file, or drop one here. To model one, add a shape and cut others from it.
    <template #actions>
      <CommandButton id="file.import" look="primary" />
      <CommandButton id="design.add.Box" look="button" />
    </template>
  </EmptyState>
  <EmptyState
    v-else-if="model.view.results.length === 0 && model.view.failures.length > 0"
    title="No body could be made"
  >
    {{ worded(model.view.failures[0].message) }}
  </EmptyState>
</template>
