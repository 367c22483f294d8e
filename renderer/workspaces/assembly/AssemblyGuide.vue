<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
import { sentenceOf } from '../../connection/wording.js';
import EmptyState from '../../controls/EmptyState.vue';
import ViewPrompt from '../../controls/ViewPrompt.vue';
import { useAssembly } from './assembly.js';
import { useMating } from './mating.js';

const [assembly, mating] = [useAssembly(), useMating()];
</script>

<template>
  <EmptyState v-if="assembly.saved.members.length === 0" title="Start with a component">
    Add a primitive or one of the project's bodies, or import a file. A STEP assembly keeps its
    tree.
    <template #actions>
      <CommandButton id="file.import" look="primary" />
      <CommandButton id="assembly.add.box" look="button" />
    </template>
  </EmptyState>
  <EmptyState v-else-if="assembly.view.fault" title="It cannot be put together">
    {{ sentenceOf(assembly.view.fault) }}
  </EmptyState>
  <ViewPrompt v-else-if="mating.prompt">{{ mating.prompt }}</ViewPrompt>
</template>
