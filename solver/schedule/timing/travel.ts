import type { Project } from '../../../model/project.ts';

/** A place is a site's position in its table, plus one. No trip to or from NOWHERE takes any time. */
export const NOWHERE = 0;
export const placeOf = (site: number | undefined): number => (site === undefined ? NOWHERE : site + 1);

const EARTH_RADIUS_KM = 6371;
// Past this a table of all pairs no longer fits the processor's cache, and working a time out is quicker.
const MOST_TABULATED = 1024;

/** Minutes between places. Infinity where a pair has neither a row nor positions. */
export class TravelTimes {
  /** Some listed trip may be slower than a way round. */
  readonly listed: boolean;
  private readonly size: number;
  private readonly points: Float64Array;
  private readonly onGlobe: boolean;
  private readonly minutesPerKm: number;
  private readonly trips = new Map<number, number>();
  private readonly table: Float64Array | undefined;

  constructor({ sites, trips, onGlobe, settings }: Project) {
    const size = sites.length + 1;
    this.size = size;
    this.onGlobe = onGlobe;
    this.listed = trips.length > 0;
    this.minutesPerKm = 60 / settings.speed;
    this.points = new Float64Array(3 * size).fill(NaN);
    for (const [site, { position }] of sites.entries()) {
      if (!position) continue;
      const [lon, lat] = [(position.x * Math.PI) / 180, (position.y * Math.PI) / 180];
      this.points.set(
        onGlobe ? [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)] : [position.x, position.y, 0],
        3 * placeOf(site),
      );
    }
    for (const { from, to, minutes } of trips) this.trips.set(placeOf(to) * size + placeOf(from), minutes);
    for (const { from, to, minutes } of trips) this.trips.set(placeOf(from) * size + placeOf(to), minutes);
    this.table =
      size > MOST_TABULATED ? undefined : new Float64Array(size * size).map((_, at) => this.workOut(Math.floor(at / size), at % size));
  }

  between(from: number, to: number): number {
    return this.table ? this.table[from * this.size + to] : this.workOut(from, to);
  }

  private workOut(from: number, to: number): number {
    if (from === to || from === NOWHERE || to === NOWHERE) return 0;
    const listed = this.listed ? this.trips.get(from * this.size + to) : undefined;
    if (listed !== undefined) return listed;
    const { points } = this;
    const x = points[3 * from] - points[3 * to];
    const y = points[3 * from + 1] - points[3 * to + 1];
    const z = points[3 * from + 2] - points[3 * to + 2];
    const chord = Math.sqrt(x * x + y * y + z * z);
    if (Number.isNaN(chord)) return Infinity;
    return (this.onGlobe ? 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord / 2)) : chord) * this.minutesPerKm;
  }
}
