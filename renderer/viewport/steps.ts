/** A drag goes in round steps at least this many pixels long. */
const STEP_PIXELS = 3;
const STEPS = {
  mm: [0.01, 0.1, 0.5, 1, 5, 10, 50],
  in: [0.001, 0.01, 1 / 32, 1 / 16, 0.25, 1].map((inches) => 25.4 * inches),
};

export function roundStep(millimetresPerPixel: number, unit: keyof typeof STEPS): number {
  const steps = STEPS[unit];
  return (
    steps.find((length) => length >= STEP_PIXELS * millimetresPerPixel) ?? steps[steps.length - 1]
  );
}
