import type { Dialect } from '../controllers/dialects.js';
import { Refusal } from './refusal.js';

export function splitLines(text: string): string[] {
  return text.replace(/^\ufeff/, '').split(/\r\n|\n|\r/);
}

/** A line as a controller sees it: in capitals, with no comments and no spaces. */
export function withoutComments(line: string): string {
  const code =
    line.includes('(') || line.includes(';') ? line.replace(/\([^)]*\)?|;.*/g, '') : line;
  return code.replace(/\s+/g, '').toUpperCase();
}

/** Refuses what a controller would stumble on before it has read a word. */
export function checkCharacters(line: string, code: string, dialect: Dialect): void {
  const grbl = dialect.name === 'grbl';
  if ((grbl || dialect.name === 'marlin' ? code : line).length > dialect.longestLine) {
    throw new Refusal(`the line has more than ${dialect.longestLine} characters`, 11);
  }
  if (grbl && /[!~\u0080-\uffff]/.test(line)) {
    throw new Refusal(
      'Grbl acts at once on "!", "~" and characters outside ASCII, even in a comment',
    );
  }
  if (!line.includes('(') || grbl || dialect.name === 'any') return;
  const outside = line.replace(/\([^()]*\)|;.*/g, '');
  if (outside.includes('(')) throw new Refusal('a comment is left open, or holds another');
  if (dialect.name === 'fanuc' && line.includes('%')) {
    throw new Refusal('"%" ends a Fanuc program, even in a comment');
  }
}
