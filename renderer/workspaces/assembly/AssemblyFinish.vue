<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
</script>

<template>
  <CommandButton id="assembly.finish" look="button" />
</template>
