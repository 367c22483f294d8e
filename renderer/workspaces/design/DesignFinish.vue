<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
</script>

<template>
  <CommandButton id="file.export.stl" look="button" />
</template>
