// Fills in a post's lines, and writes its comments.

import { type Post, WORD, type Words } from '../controllers/post-schema.js';

export function filledIn(template: readonly string[], words: Words): string[] {
  const valueOf = (word: string): Words[keyof Words] => words[word as keyof Words];
  return template.flatMap((text) => {
    const whole = /^\{\w+\}$/.test(text) ? valueOf(text.slice(1, -1)) : undefined;
    return typeof whole === 'object'
      ? whole
      : text.replace(WORD, (_, word: string) => String(valueOf(word) ?? ''));
  });
}

/** Keeps only what every controller passes over in a comment, so that text stays text. */
export function plainComment(text: string): string {
  return `(${text.replace(/[^A-Za-z0-9 .,=+-]/g, '-').slice(0, 200)})`;
}

export function commentFor({ comments }: Post, text: string): string {
  const plain = plainComment(text);
  return comments === 'semicolon'
    ? `; ${plain.slice(1, -1)}`
    : comments === 'capitals'
      ? plain.toUpperCase()
      : plain;
}
