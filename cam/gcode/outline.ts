import { withoutComments } from './source-lines.js';

/** A line that starts with an O word. A program number, such as `O1000`, has no keyword. */
export interface Control {
  readonly label: string;
  readonly keyword: string;
  /** What follows the keyword. */
  readonly rest: string;
  /** The indices of the lines that open and close its structure, if they were found. */
  readonly span: { readonly open: number; close?: number };
  /** The next branch of an `if`, or its end. */
  nextBranch?: number;
}

export interface Outline {
  readonly controls: ReadonlyMap<number, Control>;
  /** The first line of each subroutine and numbered program, by label. */
  readonly entries: ReadonlyMap<string, number>;
}

const O_WORD = /^\/?(?:N[\d.]+)?[O:](\d+|<[^>]*>|\[[^A-Z]*\])([A-Z]*)(.*)$/;
const CLOSERS: Readonly<Record<string, string>> = {
  SUB: 'ENDSUB',
  IF: 'ENDIF',
  WHILE: 'ENDWHILE',
  DO: 'WHILE',
  REPEAT: 'ENDREPEAT',
};

/** Pairs up a program's O words once, so that every jump is a lookup. */
export function outlineOf(lines: readonly string[]): Outline {
  const controls = new Map<number, Control>();
  const entries = new Map<string, number>();
  const open = new Map<string, { opener: Control; branch: Control }>();
  lines.forEach((line, index) => {
    const match = /[o:]/i.test(line) && O_WORD.exec(withoutComments(line));
    if (!match) return;
    const [, written, keyword, rest] = match;
    const label = written.replace(/^0+(?=\d)/, '');
    const within = open.get(label);
    const control: Control = { label, keyword, rest, span: within?.opener.span ?? { open: index } };
    controls.set(index, control);
    if ((keyword === '' || keyword === 'SUB') && !entries.has(label)) entries.set(label, index);
    if (!within) {
      if (keyword in CLOSERS) open.set(label, { opener: control, branch: control });
      return;
    }
    if (keyword === 'ELSEIF' || keyword === 'ELSE' || keyword === 'ENDIF') {
      within.branch.nextBranch = index;
      within.branch = control;
    }
    if (keyword === CLOSERS[within.opener.keyword]) {
      control.span.close = index;
      open.delete(label);
    }
  });
  return { controls, entries };
}
