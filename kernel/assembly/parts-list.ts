import Papa from 'papaparse';
import { addTo } from '../geometry/lists.js';
import type { Part } from './assemble.js';
import { USUAL_SUBSTANCE } from './materials.js';

/** A row for each component, with a mark that tells a spreadsheet it is UTF-8. */
export function partsList(parts: readonly Part[]): string {
  const uses = new Map<string, Part[]>();
  for (const part of parts) addTo(uses, part.component.name, part);
  const figure = (value: number): number => Number(value.toPrecision(7));
  const rows = [...uses].map(([name, own]) => {
    const [{ component, shape }] = own;
    const mass = own.reduce((sum, part) => sum + part.mass.amount, 0);
    const material =
      component.material ?? ((component.density ?? component.mass) ? '' : USUAL_SUBSTANCE);
    const figures = [shape.volume.amount, mass / own.length, mass].map(figure);
    return [name, own.length, material, ...figures, own.map(({ path }) => path).join('; ')];
  });
  const headings = [
    'Component',
    'Quantity',
    'Material',
    'Volume (mm³)',
    'Mass each (kg)',
    'Mass (kg)',
    'Used as',
  ];
  return `\ufeff${Papa.unparse([headings, ...rows], { escapeFormulae: true })}\r\n`;
}
