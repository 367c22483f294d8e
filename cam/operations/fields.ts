import { z } from 'zod';

const SMALLEST_STEP = 0.005;

export function stepLength(help: string): z.ZodOptional<z.ZodNumber> {
  const error = `give a length from ${SMALLEST_STEP} to 500 mm`;
  return z
    .number({ error })
    .min(SMALLEST_STEP, error)
    .max(500, error)
    .optional()
    .meta({ unit: 'mm', description: help });
}

export function thickness(title: string, help: string, usual: number): z.ZodDefault<z.ZodNumber> {
  const error = 'give a length from 0 to 50 mm';
  return z
    .number({ error })
    .min(0, error)
    .max(50, error)
    .default(usual)
    .meta({ title, unit: 'mm', description: help });
}

export const stockToLeave = thickness(
  'Stock to leave',
  'Left on the finished part, in every direction',
  0,
);

export function finishAllowanceOf(usual: number): z.ZodDefault<z.ZodNumber> {
  return thickness(
    'Finish allowance',
    'Further stock to leave, for a finishing pass to remove',
    usual,
  );
}

export const depth = stepLength(
  'From the top of what is picked; by default as far as the model or the stock goes',
);
export const stepdown = stepLength('Greatest depth of a level; from the material by default');
