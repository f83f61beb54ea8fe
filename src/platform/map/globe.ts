/** Metres on the ground as longitude and latitude, on the ellipsoid WGS 84. */
const EQUATOR = 6378137;
const FLATTENING = 1 / 298.257223563;
const POLE = EQUATOR * (1 - FLATTENING);
const E2 = FLATTENING * (2 - FLATTENING);
export const RADIAN = Math.PI / 180;

export type Position = readonly [x: number, y: number];

/**
 * The longitude and latitude of points that lie so many metres east and north of an origin. Distances and bearings
 * from the origin are kept, as in an azimuthal equidistant map. The latitude is Bowring's (1976).
 */
export function aroundOnGlobe([longitude, latitude]: Position): (east: number, north: number) => Position {
  const [sin, cos] = [Math.sin(latitude * RADIAN), Math.cos(latitude * RADIAN)];
  const radius = EQUATOR / Math.sqrt(1 - E2 * sin ** 2);
  return (east, north) => {
    // An arc of the sphere that touches the ellipsoid along the origin's parallel.
    const arc = Math.hypot(east, north) / radius;
    if (arc === 0) return [longitude, latitude];
    const [chord, up] = [Math.sin(arc) / arc, radius * Math.cos(arc)];
    const x = up * cos - chord * north * sin;
    const y = chord * east;
    const z = up * sin + chord * north * cos - radius * E2 * sin;
    const fromAxis = Math.hypot(x, y);
    const reduced = Math.atan2(z * EQUATOR, fromAxis * POLE);
    const rise = z + (E2 / (1 - E2)) * POLE * Math.sin(reduced) ** 3;
    const run = fromAxis - E2 * EQUATOR * Math.cos(reduced) ** 3;
    return [longitude + Math.atan2(y, x) / RADIAN, Math.atan2(rise, run) / RADIAN];
  };
}
