import { SaxesParser } from 'saxes';
import { damaged, decodeText } from '../formats/text.js';
import { InputError } from '../input-error.js';
import { DEEPEST_NESTING } from './drawing.js';

export interface SvgElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly line: number;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: SvgElement[];
}

export function parseSvg(bytes: Uint8Array): {
  root: SvgElement;
  byId: Map<string, SvgElement>;
  text: string;
} {
  const text = decodeText(bytes).trimStart();
  const parser = new SaxesParser();
  const open: SvgElement[] = [{ name: '', line: 0, attributes: {}, children: [] }];
  const byId = new Map<string, SvgElement>();
  // Illustrator declares its namespaces as entities. They are taken as plain text, and never fetched or nested.
  parser.on('doctype', (doctype) => {
    for (const [, name, value] of doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"]{0,500})"/g))
      parser.ENTITIES[name] = value;
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST_NESTING)
      throw new InputError(`its elements lie over ${DEEPEST_NESTING} deep. Ungroup them.`);
    const element = {
      name: name.slice(name.indexOf(':') + 1),
      line: parser.line,
      attributes,
      children: [],
    };
    open[open.length - 1].children.push(element);
    open.push(element);
    if (attributes.id && !byId.has(attributes.id)) byId.set(attributes.id, element);
  });
  parser.on('closetag', () => open.pop());
  try {
    parser.write(text).close();
  } catch (error) {
    throw error instanceof InputError ? error : damaged(`its XML is broken at line ${parser.line}`);
  }
  const [root] = open[0].children;
  if (root.name !== 'svg') throw damaged('it is XML, but not SVG');
  return { root, byId, text };
}
