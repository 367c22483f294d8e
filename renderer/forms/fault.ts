import { ref, type Ref } from 'vue';
import { InputError } from '../../kernel/errors/input-error.js';
import { sentenceOf } from '../connection/wording.js';

/** Why the last change to a control was refused, and a way to try one. */
export function useFault(): { fault: Ref<string>; attempt(work: () => unknown): Promise<boolean> } {
  const fault = ref('');
  async function attempt(work: () => unknown): Promise<boolean> {
    try {
      await work();
      fault.value = '';
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      fault.value = sentenceOf(error.fault);
      return false;
    }
  }
  return { fault, attempt };
}
