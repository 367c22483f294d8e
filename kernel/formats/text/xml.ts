import { SaxesParser } from 'saxes';
import { InputError } from '../../errors/input-error.js';
import { decodeText, startOf } from './encoding.js';
import { damaged } from './text.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefixes. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes, line: number): void;
  close?(name: string): void;
  text?(text: string): void;
}

export function walkXml(bytes: Uint8Array, { open, close, text }: XmlVisitor): void {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(startOf(bytes))?.[1];
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const parser = new SaxesParser();
  // Illustrator declares its namespaces as entities. They are taken as plain text, and never fetched or nested.
  parser.on('doctype', (doctype) => {
    for (const [, name, value] of doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"]{0,500})"/g))
      parser.ENTITIES[name] = value;
  });
  parser.on('opentag', (tag) => open(local(tag.name), tag.attributes, parser.line));
  parser.on('closetag', (tag) => close?.(local(tag.name)));
  if (text) {
    parser.on('text', text);
    parser.on('cdata', text);
  }
  try {
    parser.write(decodeText(bytes, declared).trimStart()).close();
  } catch (error) {
    throw error instanceof InputError ? error : damaged(`its XML is broken at line ${parser.line}`);
  }
}
