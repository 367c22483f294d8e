import { addTo } from '../../geometry/lists.js';
import type { BodyTree } from './format.js';

const DEEPEST = 24;
const ENTITY =
  /#(\d+)\s*=\s*(PRODUCT|PRODUCT_DEFINITION|PRODUCT_DEFINITION_FORMATION\w*|NEXT_ASSEMBLY_USAGE_OCCURRENCE)\s*\(((?:'[^']{0,2000}'|[^';]){0,2000});/g;

/** For each product of a STEP file that is an assembly, the names of what it uses. */
function usesIn(text: string): Map<string, string[]> {
  const entities = new Map<string, { name: string; cites: string[] }>();
  const usages: string[][] = [];
  for (const [, id, type, fields] of text.matchAll(ENTITY)) {
    const [first = '', second = ''] = [...fields.matchAll(/'((?:''|[^'])*)'/g)].map(
      ([, own]) => own,
    );
    const cites = fields.replace(/'[^']*'/g, '').match(/(?<=#)\d+/g) ?? [];
    if (type.startsWith('NEXT')) usages.push(cites);
    else entities.set(id, { name: (second || first).replaceAll("''", "'"), cites });
  }
  // A definition cites its formation, and that its product.
  const cited = (id = ''): string | undefined => entities.get(id)?.cites[0];
  const nameOf = (definition: string): string =>
    entities.get(cited(cited(definition)) ?? '')?.name ?? '';
  const uses = new Map<string, string[]>();
  for (const [whole, part] of usages) addTo(uses, nameOf(whole), nameOf(part));
  return uses;
}

/**
 * OpenCASCADE's reader gives two levels of an assembly, and lists together all the bodies below them.
 * This puts them back in their groups, wherever their names account for every one.
 */
export function withInnerGroups(tree: BodyTree, names: readonly string[], text: string): BodyTree {
  const uses = usesIn(text);
  function grouped(name: string, left: Map<string, number[]>, depth: number): BodyTree | undefined {
    const inner = uses.get(name);
    if (!inner) {
      const body = left.get(name)?.shift();
      return body === undefined ? undefined : { name, bodies: [body], children: [] };
    }
    const children: BodyTree[] = [];
    for (const one of inner) {
      const child = depth < DEEPEST ? grouped(one, left, depth + 1) : undefined;
      if (!child) return undefined;
      children.push(child);
    }
    return { name, bodies: [], children };
  }
  function deepened(node: BodyTree): BodyTree {
    if (node.children.length > 0) return { ...node, children: node.children.map(deepened) };
    const left = new Map<string, number[]>();
    for (const body of node.bodies) addTo(left, names[body], body);
    const whole = grouped(node.name, left, 0);
    return whole && [...left.values()].flat().length === 0 ? whole : node;
  }
  return deepened(tree);
}
