<script setup lang="ts">
import { computed } from 'vue';
import CommandButton from '../../commands/CommandButton.vue';
import { useJob } from '../../job/job.js';

const job = useJob();
const isReady = computed(() => job.planned?.verdict === 'pass' && !job.isStale);
</script>

<template>
  <div class="buttons">
    <CommandButton id="toolpaths.plan" :look="isReady ? 'button' : 'primary'" />
    <CommandButton id="toolpaths.save" :look="isReady ? 'primary' : 'button'" />
  </div>
</template>
