import type { Project, TravelMode } from '../../../model/project.ts';
import { cached } from '../../core/numbers.ts';

/** A place is a site's position in its table, plus one. No trip to or from NOWHERE takes any time. */
export const NOWHERE = 0;
export const placeOf = (site: number | undefined): number => (site === undefined ? NOWHERE : site + 1);

const EARTH_RADIUS_KM = 6371;
const KM_PER_HOUR = { bike: 15, foot: 4.5 };
// Past these a table of all pairs no longer fits the processor's cache, and working a time out is quicker.
const MOST_TABULATED = 1024;
const MOST_TABULATED_ON_A_PLANE = 512;

/** Minutes between places, for one way of travelling. Infinity where a pair has neither a row nor positions. */
export class TravelTimes {
  /** Some listed trip may be slower than a way round. */
  readonly listed: boolean;
  private readonly project: Project;
  private readonly family: Map<TravelMode, TravelTimes>;
  private readonly size: number;
  private readonly points: Float64Array;
  private readonly minutesPerKm: number;
  private readonly delayShare: number;
  private readonly trips = new Map<number, number>();
  private readonly delays = new Map<number, number>();
  private readonly streets: Float32Array | undefined;
  private readonly table: Float64Array | undefined;
  private readonly transposed: Float64Array | undefined;

  constructor(project: Project, mode: TravelMode = 'car', family = new Map<TravelMode, TravelTimes>()) {
    const { sites, onGlobe, settings } = project;
    const size = sites.length + 1;
    const trips = project.trips.filter(({ by = 'car' }) => by === mode);
    this.project = project;
    this.family = family.set(mode, this);
    this.size = size;
    this.streets = project.streetTimes?.[mode];
    this.listed = trips.length > 0 || this.streets !== undefined;
    this.minutesPerKm = 60 / (mode === 'car' ? settings.speed : KM_PER_HOUR[mode]);
    this.delayShare = settings.travelDelay ?? 0;
    this.points = new Float64Array(3 * size).fill(NaN);
    for (const [site, { position }] of sites.entries()) {
      if (!position) continue;
      const [lon, lat] = [(position.x * Math.PI) / 180, (position.y * Math.PI) / 180];
      this.points.set(
        onGlobe ? [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)] : [position.x, position.y, 0],
        3 * placeOf(site),
      );
    }
    // A row holds both ways, unless the way back has its own.
    for (const back of [true, false]) {
      for (const { from, to, minutes, maxMinutes } of trips) {
        const pair = placeOf(back ? to : from) * size + placeOf(back ? from : to);
        this.trips.set(pair, minutes);
        if (maxMinutes === undefined) this.delays.delete(pair);
        else this.delays.set(pair, maxMinutes - minutes);
      }
    }
    this.table =
      size > (this.listed || onGlobe ? MOST_TABULATED : MOST_TABULATED_ON_A_PLANE)
        ? undefined
        : new Float64Array(size * size).map((_, at) => this.workOut(Math.floor(at / size), at % size));
    const { table } = this;
    this.transposed = this.listed ? table?.map((_, at) => table[(at % size) * size + Math.floor(at / size)]) : table;
  }

  /** The same places by another way of travelling. */
  by(mode: TravelMode): TravelTimes {
    return cached(this.family, mode, () => new TravelTimes(this.project, mode, this.family));
  }

  between(from: number, to: number): number {
    return this.table ? this.table[from * this.size + to] : this.workOut(from, to);
  }

  /** As `between`, for a caller that asks from many places to one, which then lie side by side in memory. */
  towards(from: number, to: number): number {
    return this.transposed ? this.transposed[to * this.size + from] : this.workOut(from, to);
  }

  /** How much longer than its `usual` minutes a slow trip takes. */
  delay(from: number, to: number, usual: number): number {
    return (this.delays.size > 0 && from !== to ? this.delays.get(from * this.size + to) : undefined) ?? usual * this.delayShare;
  }

  private workOut(from: number, to: number): number {
    if (from === to || from === NOWHERE || to === NOWHERE) return 0;
    if (this.listed) {
      const typed = this.trips.size > 0 ? this.trips.get(from * this.size + to) : undefined;
      const known = typed ?? this.streets?.[(from - 1) * (this.size - 1) + to - 1] ?? NaN;
      if (!Number.isNaN(known)) return known;
    }
    const { points } = this;
    const x = points[3 * from] - points[3 * to];
    const y = points[3 * from + 1] - points[3 * to + 1];
    const z = points[3 * from + 2] - points[3 * to + 2];
    const chord = Math.sqrt(x * x + y * y + z * z);
    if (Number.isNaN(chord)) return Infinity;
    return (this.project.onGlobe ? 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord / 2)) : chord) * this.minutesPerKm;
  }
}
