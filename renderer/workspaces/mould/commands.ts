import { Check, Download } from '@lucide/vue';
import type { Command, CommandGroup } from '../../commands/command.js';
import { api } from '../../connection/api.js';
import { useFrame } from '../../controls/frame.js';
import { useMouldText } from '../../model/mould-text.js';
import { tellSaved } from '../../project/saving.js';

export function programCommands(): CommandGroup[] {
  const save: Command = {
    id: 'mould.export',
    title: 'Export the mould program…',
    icon: Download,
    async run() {
      await useMouldText().settled();
      tellSaved(await api.exportMould());
    },
  };
  const finish: Command = {
    id: 'mould.finish',
    title: 'Finish the program',
    icon: Check,
    shortcut: 'Mod+Enter',
    run: () => (useFrame().workspace = 'design'),
  };
  return [{ commands: [save], toolbar: 'titles' }, { commands: [finish] }];
}
