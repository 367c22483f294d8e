import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';

export type WorkspaceId =
  'design' | 'sketch' | 'mould' | 'assembly' | 'toolpaths' | 'simulate' | 'machine';

export interface Question {
  readonly title: string;
  readonly detail?: string;
  /** The first is what Enter chooses. Cancel is always there too. */
  readonly answers: readonly string[];
  /** Asks for a line of text as well. */
  readonly text?: { readonly label: string; readonly value: string };
}

export interface Answer {
  readonly answer: string;
  readonly text: string;
}

/** What the window is showing. */
export const useFrame = defineStore('frame', () => {
  const workspace = ref<WorkspaceId>('design');
  const sheet = ref<'palette' | 'shortcuts' | 'library'>();
  const question = shallowRef<Question & { reply(answer?: Answer): void }>();

  function ask(asked: Question): Promise<Answer | undefined> {
    question.value?.reply();
    return new Promise((resolve) => {
      const reply = (answer?: Answer): void => {
        question.value = undefined;
        resolve(answer);
      };
      question.value = { ...asked, reply };
    });
  }

  return { workspace, sheet, question, ask };
});
