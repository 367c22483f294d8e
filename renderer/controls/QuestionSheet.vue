<script setup lang="ts">
import { ref } from 'vue';
import type { Answer, Question } from './frame.js';
import ModalSheet from './ModalSheet.vue';

const { question } = defineProps<{ question: Question & { reply(answer?: Answer): void } }>();
const text = ref(question.text?.value ?? '');
</script>

<template>
  <ModalSheet :title="question.title" :width="380" @close="question.reply()">
    <p v-if="question.detail" class="muted">{{ question.detail }}</p>
    <input
      v-if="question.text"
      v-model="text"
      class="box"
      type="text"
      :aria-label="question.text.label"
      @focus="($event.target as HTMLInputElement).select()"
      @keydown.enter.prevent="question.reply({ answer: question.answers[0], text })"
    />
    <div class="buttons">
      <button
        v-for="(answer, at) in question.answers"
        :key="answer"
        class="button"
        :class="{ primary: at === 0 }"
        @click="question.reply({ answer, text })"
      >
        {{ answer }}
      </button>
      <button class="button" @click="question.reply()">Cancel</button>
    </div>
  </ModalSheet>
</template>

<style scoped>
.buttons {
  justify-content: end;
}
</style>
