<script setup lang="ts">
import CommandButton from '../../../commands/CommandButton.vue';
import PanelSection from '../../../controls/PanelSection.vue';
import { showDraft } from './halves.js';
</script>

<template>
  <PanelSection title="Halves">
    <p class="faint">The parting line is orange, and undercuts are magenta.</p>
    <button class="button" @click="showDraft">Show the draft</button>
    <CommandButton id="design.mould.halves" look="button" />
  </PanelSection>
</template>
