// The cutter's outline, as in tools/profile.ts. Globals belong to one instance, so to one thread.
export let radius: f64 = 0;
export let corner: f64 = 0;
export let rise: f64 = 0;
export let flat: f64 = 0;

export function setShape(newRadius: f64, newCorner: f64, newRise: f64): void {
  radius = newRadius;
  corner = newCorner;
  rise = newRise;
  flat = newRadius - newCorner;
}

export function heightAt(distance: f64): f64 {
  if (rise > 0) return rise * distance;
  const intoCorner = distance - flat;
  if (intoCorner <= 0) return 0;
  const square = corner * corner - intoCorner * intoCorner;
  return square > 0 ? corner - sqrt(square) : corner;
}

/** The cutter's radius at a height above its tip. */
export function radiusAt(height: f64): f64 {
  if (rise > 0) return min(radius, height / rise);
  return height >= corner ? radius : flat + sqrt(height * (2 * corner - height));
}

export function contactRadius(slope: f64): f64 {
  if (rise > 0) return slope > rise ? radius : 0;
  return flat + (corner * slope) / sqrt(1 + slope * slope);
}
