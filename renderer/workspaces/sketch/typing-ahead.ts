// What a key means depends on the sketch. A letter takes up a tool or starts a size, and a digit
// turns the view or goes into a field. So a key that comes while earlier work is still being solved
// is held, and pressed again in its turn.
import { onScopeDispose } from 'vue';
import { useNotices } from '../../controls/notices.js';
import { useStaging } from '../../viewport/use-stage.js';
import { usePencil } from './pencil.js';
import { useSketcher } from './sketcher.js';

/** Esc is never held, since it cancels slow work and holds the machine. */
const TYPING = /^(\S|Backspace|Delete)$/u;
/** These keys are held only behind others, since by themselves they also work buttons and move the focus. */
const FOLLOWING = [' ', 'Tab', 'Enter'];

export function useTypingAhead(): void {
  const { canvas } = useStaging().stage;
  const [sketcher, pencil] = [useSketcher(), usePencil()];
  const listening = new AbortController();
  let held = 0;

  const isInView = (element: Element | null): boolean =>
    canvas.parentElement?.contains(element) === true;

  function press({ key, code, shiftKey }: KeyboardEvent): void {
    const options = { key, code, shiftKey, bubbles: true, cancelable: true };
    const focused = document.activeElement;
    const target = focused && isInView(focused) ? focused : canvas;
    if (!target.dispatchEvent(new KeyboardEvent('keydown', options))) return;
    const field = document.activeElement;
    if (isInView(field) && field instanceof HTMLInputElement) typeInto(field, key);
  }

  function hold(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, isTrusted } = event;
    const target = event.target as Element;
    if (!isTrusted || !sketcher.isBusy() || ctrlKey || metaKey || altKey) return;
    if (!isInView(target) && target.closest('input, select, [role=dialog], [role=menu]')) return;
    if (!TYPING.test(key) && !(held > 0 && FOLLOWING.includes(key))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    held++;
    const { pointer } = pencil;
    sketcher
      .asOneTurn(() => {
        held--;
        if (listening.signal.aborted) return;
        // A typed size is laid off towards where the pointer was when it was typed.
        const now = pencil.pointer;
        pencil.pointer = pointer;
        press(event);
        pencil.pointer = now;
      })
      .catch(useNotices().report);
  }

  window.addEventListener('keydown', hold, { capture: true, signal: listening.signal });
  onScopeDispose(() => listening.abort());
}

/** A browser types nothing for a key that a page presses. */
function typeInto(field: HTMLInputElement, key: string): void {
  if (key === 'Tab' || key === 'Enter') return;
  let [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  if (start === end && key === 'Backspace') start = Math.max(0, start - 1);
  if (start === end && key === 'Delete') end++;
  field.setRangeText(key === 'Backspace' || key === 'Delete' ? '' : key, start, end, 'end');
  field.dispatchEvent(new Event('input', { bubbles: true }));
}
