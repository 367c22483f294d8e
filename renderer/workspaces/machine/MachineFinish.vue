<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
</script>

<template>
  <CommandButton id="machine.start" look="primary" />
</template>
