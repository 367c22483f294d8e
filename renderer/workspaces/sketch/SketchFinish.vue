<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
</script>

<template>
  <CommandButton id="sketch.finish" look="primary" />
</template>
