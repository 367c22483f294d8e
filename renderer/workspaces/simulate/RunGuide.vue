<script setup lang="ts">
import { computed } from 'vue';
import { BANDS } from '../../../cam/simulate/legend.js';
import CommandButton from '../../commands/CommandButton.vue';
import ViewBanner from '../../commands/ViewBanner.vue';
import EmptyState from '../../controls/EmptyState.vue';
import { measure } from '../../forms/measures.js';
import { usePlayer } from '../../job/player.js';
import { useProgram } from '../../job/program.js';

const program = useProgram();
const player = usePlayer();

const legend = computed(() => {
  const { tolerance, against } = program.run ?? {};
  if (!tolerance || !against || !player.shows.colours || !player.shows.stock) return [];
  return BANDS.map(([maximum, colour], band) => {
    const left =
      maximum === Infinity
        ? `Over ${measure(BANDS[band - 1][0] * tolerance)}`
        : `Under ${measure(maximum * tolerance)}`;
    return { colour: `rgb(${colour.join()})`, text: maximum < 0 ? 'Gouged' : `${left} left` };
  }).reverse();
});
</script>

<template>
  <EmptyState v-if="!program.run && !program.checking" title="There is no program to watch">
    Plan the job, or open anyone’s G-code. It is checked against the part, if there is one.
    <template #actions>
      <CommandButton v-if="program.hasPart" id="toolpaths.plan" look="primary" />
      <CommandButton id="simulate.open" :look="program.hasPart ? 'button' : 'primary'" />
    </template>
  </EmptyState>
  <ViewBanner
    v-if="program.run && program.isStale && !program.checking"
    :command="program.opened ? 'simulate.check' : 'toolpaths.plan'"
  >
    The project has changed since this was checked.
  </ViewBanner>
  <ul v-if="legend.length > 0" class="floating" aria-label="Legend">
    <li v-for="{ colour, text } in legend" :key="text">
      <span :style="{ background: colour }" />{{ text }}
    </li>
  </ul>
</template>

<style scoped>
ul {
  position: absolute;
  right: 12px;
  bottom: 12px;
  padding: 7px 10px;
  font-size: 11.5px;
}

li {
  display: flex;
  align-items: center;
  gap: 7px;
  height: 18px;
}

span {
  width: 11px;
  height: 11px;
  border-radius: 3px;
}
</style>
