import { FileCode } from '@lucide/vue';
import type { Command } from '../../../commands/command.js';
import { useFrame } from '../../../controls/frame.js';
import { useMouldText } from '../../../model/mould-text.js';
import { useDocument } from '../../../project/document.js';

const FIRST_PROGRAM = `* A round dish, sunk into a block.
BEGIN CV1
    SPT/(0,-8)
    LN/*/0PA
    6LR
    LN/(25,0)/70PA/C
    EPT/(25,0)
END CV1

PATCH1=GSPN/(0,0,0),TH=0/SL#1/PH=360

BEGIN SURF1
    BASE=0
    /PATCH1
END SURF1

MILL PRO1
    STAGE=FINISH
    TYPE=BOLL
    TOLR=3
    CUT1=SURF1
MEND PRO1
`;

async function editProgram(): Promise<void> {
  if (!useDocument().project.mouldProgram) await useMouldText().paste(FIRST_PROGRAM);
  useFrame().workspace = 'mould';
}

export function editProgramCommand(): Command {
  return {
    id: 'design.mould.program',
    title: useDocument().project.mouldProgram ? 'Edit the mould program' : 'Write a mould program',
    help: 'Curves, patches and cuts, in one short text',
    icon: FileCode,
    run: editProgram,
  };
}
