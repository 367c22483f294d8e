<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
</script>

<template>
  <CommandButton id="mould.finish" look="primary" />
</template>
