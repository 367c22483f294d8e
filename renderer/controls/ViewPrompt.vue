<!-- Says what the next click in the view will do. -->
<template>
  <p class="floating" role="status"><slot /></p>
</template>

<style scoped>
p {
  position: absolute;
  top: 12px;
  max-width: calc(100% - 260px);
  padding: 5px 12px;
  color: var(--muted);
  pointer-events: none;
}
</style>
