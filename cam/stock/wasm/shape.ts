// The tool's outline, as in tools/profile.ts. Globals belong to one instance, so to one thread.
export let radius: f32 = 0;
export let corner: f32 = 0;
export let rise: f32 = 0;
let flat: f32 = 0;

export function setShape(newRadius: f32, newCorner: f32, newRise: f32): void {
  radius = newRadius;
  corner = newCorner;
  rise = newRise;
  flat = newRadius - newCorner;
}

/** The height of the cutting edge above the tip, at four squared distances from the axis. */
export function heightsAt(squares: v128): v128 {
  const zero = f32x4.splat(0);
  if (corner === 0) return rise === 0 ? zero : f32x4.mul(f32x4.sqrt(squares), f32x4.splat(rise));
  if (flat > 0) {
    const into = f32x4.pmax(f32x4.sub(f32x4.sqrt(squares), f32x4.splat(flat)), zero);
    squares = f32x4.mul(into, into);
  }
  const upright = f32x4.pmax(f32x4.sub(f32x4.splat(corner * corner), squares), zero);
  return f32x4.sub(f32x4.splat(corner), f32x4.sqrt(upright));
}

/**
 * A column beside a sloping move is cut deepest once the axis has passed it by some distance:
 * where the tool's side, in the column's vertical plane, is as steep as the move.
 */
export function overruns(across: v128, halfChords: v128, slope: f32): v128 {
  if (slope === 0) return f32x4.splat(0);
  if (rise > slope) {
    const ratio = slope / sqrt(rise * rise - slope * slope);
    return f32x4.pmin(halfChords, f32x4.mul(across, f32x4.splat(ratio)));
  }
  if (corner === 0) return halfChords;
  if (flat === 0) return f32x4.mul(halfChords, f32x4.splat(slope / sqrt(slope * slope + 1)));
  return torusOverruns(across, halfChords, slope);
}

/** A torus has no closed form, but its side steepens steadily, so halving finds the place. */
function torusOverruns(across: v128, halfChords: v128, slope: f32): v128 {
  const acrossSquared = f32x4.mul(across, across);
  let step = f32x4.mul(halfChords, f32x4.splat(0.5));
  let ahead = step;
  for (let round = 0; round < 12; round++) {
    const aheadSquared = f32x4.mul(ahead, ahead);
    const distanceSquared = f32x4.add(aheadSquared, acrossSquared);
    const into = f32x4.pmax(
      f32x4.sub(f32x4.sqrt(distanceSquared), f32x4.splat(flat)),
      f32x4.splat(0),
    );
    const intoSquared = f32x4.mul(into, into);
    // The side's slope is into / √(corner² − into²) · ahead / distance; compare its square.
    const upright = f32x4.mul(
      f32x4.sub(f32x4.splat(corner * corner), intoSquared),
      distanceSquared,
    );
    const flatter = f32x4.lt(
      f32x4.mul(intoSquared, aheadSquared),
      f32x4.mul(upright, f32x4.splat(slope * slope)),
    );
    step = f32x4.mul(step, f32x4.splat(0.5));
    ahead = f32x4.add(ahead, v128.bitselect(step, f32x4.neg(step), flatter));
  }
  return ahead;
}
