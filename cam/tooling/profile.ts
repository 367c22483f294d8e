/**
 * The outline of a spinning cutter, which continues upwards as a cylinder. It is a cone if `rise`
 * is above zero, and otherwise a flat disc with a rounded corner: flat, bull or ball.
 */
export interface Profile {
  readonly radius: number;
  readonly corner: number;
  /** The height that a cone gains for each millimetre of radius. */
  readonly rise: number;
}

export function cylinder(radius: number): Profile {
  return { radius, corner: 0, rise: 0 };
}

/** The height of the cutting edge above the tip, at a distance from the axis. */
export function heightAt({ radius, corner, rise }: Profile, distance: number): number {
  if (rise > 0) return rise * distance;
  const intoCorner = distance - (radius - corner);
  if (intoCorner <= 0) return 0;
  return corner - Math.sqrt(Math.max(0, corner * corner - intoCorner * intoCorner));
}

/** The reverse: how wide the cutter is at a height above its tip. */
export function radiusAt({ radius, corner, rise }: Profile, height: number): number {
  if (height <= 0) return 0;
  if (rise > 0) return Math.min(radius, height / rise);
  return height >= corner ? radius : radius - corner + Math.sqrt(height * (2 * corner - height));
}

/** How far from its axis the cutter touches a plane that rises by `slope`. */
export function contactRadius({ radius, corner, rise }: Profile, slope: number): number {
  if (rise > 0) return slope > rise ? radius : 0;
  return radius - corner + (corner * slope) / Math.sqrt(1 + slope * slope);
}

export interface OffsetProfile extends Profile {
  /** The height of this outline's tip above the tip of the real tool. */
  readonly tip: number;
}

/** Holds every point within `margin` of the cutter. A cone keeps its sharp point. */
export function grown({ radius, corner, rise }: Profile, margin: number): OffsetProfile {
  return {
    radius: radius + margin,
    corner: rise > 0 ? 0 : corner + margin,
    rise,
    tip: -margin * Math.hypot(1, rise),
  };
}

/** The points at least `depth` inside the cutter. Past the radius, only its axis is left. */
export function shrunk({ radius, corner, rise }: Profile, depth: number): OffsetProfile {
  const inward = Math.min(depth, radius);
  return {
    radius: radius - inward,
    corner: Math.max(0, corner - depth),
    rise,
    tip: inward * Math.hypot(1, rise) + (depth - inward),
  };
}
