import { InputError } from '../../errors/input-error.js';
import { damaged } from '../text/text.js';
import { type Attributes, walkXml } from '../text/xml.js';
import { DEEPEST_NESTING } from './drawing.js';

export interface SvgElement {
  readonly name: string;
  readonly line: number;
  readonly attributes: Attributes;
  readonly children: SvgElement[];
}

export interface SvgTree {
  readonly root: SvgElement;
  readonly byId: ReadonlyMap<string, SvgElement>;
  isHidden(element: SvgElement): boolean;
}

const HIDING = /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*hidden)/;

export function parseSvg(bytes: Uint8Array): SvgTree {
  const path: SvgElement[] = [{ name: '', line: 0, attributes: {}, children: [] }];
  const byId = new Map<string, SvgElement>();
  let styles = '';
  walkXml(bytes, {
    open(name, attributes, line) {
      if (path.length > DEEPEST_NESTING)
        throw new InputError(`its elements lie over ${DEEPEST_NESTING} deep. Ungroup them.`);
      const element = { name, line, attributes, children: [] };
      path[path.length - 1].children.push(element);
      path.push(element);
      if (attributes.id && !byId.has(attributes.id)) byId.set(attributes.id, element);
    },
    close: () => path.pop(),
    text(text) {
      if (path[path.length - 1].name === 'style') styles += text;
    },
  });
  const [root] = path[0].children;
  if (root.name !== 'svg') throw damaged('it is XML, but not SVG');
  const hidden = hiddenBy(styles);
  return {
    root,
    byId,
    isHidden: ({ attributes: { display, visibility, style = '', id, class: classes = '' } }) =>
      display === 'none' ||
      visibility === 'hidden' ||
      HIDING.test(style) ||
      hidden.has(`#${id}`) ||
      classes.split(/\s+/).some((name) => hidden.has(`.${name}`)),
  };
}

/** The selectors that a style sheet hides, as Illustrator's does a layer that is turned off. */
function hiddenBy(styles: string): Set<string> {
  const rules = styles.split('}').map((rule) => rule.split('{'));
  return new Set(
    rules
      .filter(([, body = '']) => HIDING.test(body))
      .flatMap(([selectors]) => selectors.split(',').map((selector) => selector.trim())),
  );
}
