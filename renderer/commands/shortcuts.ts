import { useFrame } from '../controls/frame.js';
import { runCommand, useCommands } from './commands.js';

const IS_MAC = /Mac/.test(navigator.platform);
const SYMBOLS: Readonly<Record<string, string>> = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Escape: 'Esc',
  ...(IS_MAC ? { Mod: '⌘', Shift: '⇧', Alt: '⌥', Delete: '⌫' } : { Mod: 'Ctrl' }),
};
/** Other keys that people try for the same thing. */
const ALIASES: Readonly<Record<string, string>> = {
  'Mod+Y': 'Mod+Shift+Z',
  'Mod+Shift+P': 'Mod+K',
  Backspace: 'Delete',
  '+': '=',
};

export function shortcutText(shortcut = ''): string {
  return shortcut
    .split('+')
    .map((key) => SYMBOLS[key] ?? key)
    .join(IS_MAC ? '' : '+');
}

function shortcutOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Digits and letters go by their place where the layout, or Alt, makes them something else.
  const placed = /^(?:Digit|Key)(.)$/.exec(code)?.[1];
  const name =
    key === ' '
      ? 'Space'
      : key.length > 1
        ? key
        : /[!-~]/.test(key)
          ? key.toUpperCase()
          : (placed ?? key);
  const shifts = shiftKey && /^[A-Z]/.test(name);
  const pressed = [(IS_MAC ? metaKey : ctrlKey) && 'Mod', altKey && 'Alt', shifts && 'Shift', name]
    .filter(Boolean)
    .join('+');
  return ALIASES[pressed] ?? pressed;
}

/** Whether the control that has the focus needs this key for itself. */
function isTaken(target: Element, shortcut: string): boolean {
  if (target.closest('[role=dialog], [role=menu]')) return true;
  if (/^Mod\+(Shift\+)?Z$/.test(shortcut)) return target.matches('[data-unsettled]');
  if (shortcut.startsWith('Mod+') || shortcut === 'Escape') return false;
  if (target.matches('input[type=text], [data-editor], select, [role=menuitem]')) return true;
  // A tab keeps the focus after a click, and pressing it again would do nothing.
  if (target.matches('[role=tab][aria-selected=true]')) return false;
  return shortcut === 'Space' && target.matches('button, input[type=checkbox]');
}

export function onShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing) return;
  const shortcut = shortcutOf(event);
  if (isTaken(event.target as Element, shortcut)) return;
  const { workspace } = useFrame();
  const matching = useCommands().all.filter(
    (command) =>
      command.shortcut === shortcut &&
      (shortcut.startsWith('Mod+') || (command.workspace ?? workspace) === workspace),
  );
  if (matching.length === 0) return;
  event.preventDefault();
  runCommand((matching.find(({ enabled }) => enabled) ?? matching[0]).id);
}
