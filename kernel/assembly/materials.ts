import { z } from 'zod';

const above = (unit: string, title: string, maximum: number): z.ZodNumber =>
  z.number().positive().max(maximum).meta({ unit, title });

export const substanceSchema = z.strictObject({
  density: above('kg/m³', 'Density', 1e5),
  conductivity: above('W/m·K', 'Conductivity', 1e5),
  capacity: above('J/kg·K', 'Specific heat', 1e5),
  emissivity: z.number().min(0).max(1),
  modulus: above('GPa', 'Stiffness', 1e4),
  poisson: z.number().min(0).max(0.499).meta({ title: "Poisson's ratio" }),
});

export type Substance = z.output<typeof substanceSchema>;

const substance = (
  ...[density, conductivity, capacity, emissivity, modulus, poisson]: number[]
): Substance => ({ density, conductivity, capacity, emissivity, modulus, poisson });

/** Typical values at room temperature. Emissivities are of the bare surface, and a finish changes them most. */
export const SUBSTANCES = {
  aluminium: substance(2700, 167, 896, 0.1, 69, 0.33),
  steel: substance(7850, 50, 480, 0.3, 205, 0.29),
  stainless: substance(8000, 16, 500, 0.3, 193, 0.29),
  titanium: substance(4430, 6.7, 526, 0.3, 114, 0.34),
  copper: substance(8960, 390, 385, 0.05, 117, 0.34),
  brass: substance(8500, 115, 380, 0.06, 97, 0.31),
  cfrp: substance(1600, 5, 900, 0.85, 55, 0.3),
  fr4: substance(1850, 0.3, 1100, 0.9, 22, 0.14),
  abs: substance(1050, 0.17, 1400, 0.9, 2.3, 0.35),
  glass: substance(2500, 1, 800, 0.9, 70, 0.22),
};

export type SubstanceName = keyof typeof SUBSTANCES;
export const SUBSTANCE_NAMES = Object.keys(SUBSTANCES) as SubstanceName[];
export const USUAL_SUBSTANCE = 'aluminium';
