export const MINUTES_PER_DAY = 1440;
const MS_PER_MINUTE = 60_000;

export function machineTimeZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone;
}

export function instantOf(iso: string): number {
  return Date.parse(iso) / MS_PER_MINUTE;
}

/**
 * A time zone. An *instant* is minutes since 1970-01-01 00:00 UTC; a *wall time* is the same count on the zone's clocks.
 * Nothing here depends on the machine's own zone.
 */
export class Zone {
  readonly id: string;
  private readonly offsets: Intl.DateTimeFormat | undefined;
  private readonly midnightOffsets = new Map<number, number>();

  /** Throws a RangeError for an unknown zone. */
  constructor(id: string) {
    this.id = id;
    this.offsets = id === 'UTC' ? undefined : new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset' });
  }

  /** The instants at which the clocks show this time: none in a gap, two where the clocks go back. */
  instantsAt(wall: number): number[] {
    const [before, after] = [this.offsetAt(wall - MINUTES_PER_DAY), this.offsetAt(wall + MINUTES_PER_DAY)];
    if (before === after) return [wall - before];
    return [before, after].filter((offset) => this.offsetAt(wall - offset) === offset).map((offset) => wall - offset);
  }

  /** The first instant with this wall time; in a gap, as if the clocks had not changed yet. */
  instantAt(wall: number): number {
    return this.instantsAt(wall).at(0) ?? wall - this.offsetAt(wall - MINUTES_PER_DAY);
  }

  wallAt(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** Days since 1970-01-01 on the zone's calendar. */
  dayAt(instant: number): number {
    return Math.floor(this.wallAt(instant) / MINUTES_PER_DAY);
  }

  midnight(day: number): number {
    return this.instantAt(day * MINUTES_PER_DAY);
  }

  /** As in 2027-03-01T08:00:00+01:00, to the nearest second. */
  iso(instant: number): string {
    const seconds = Math.round(instant * 60);
    const offset = this.offsetAt(seconds / 60);
    const wall = new Date((seconds + offset * 60) * 1000).toISOString().slice(0, 19);
    return `${wall}${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset) * MS_PER_MINUTE).toISOString().slice(11, 16)}`;
  }

  private offsetAt(instant: number): number {
    if (!this.offsets) return 0;
    // Intl is slow, and the offset changes on two days a year at most.
    const day = Math.floor(instant / MINUTES_PER_DAY);
    const offset = this.offsetAtUtcMidnight(day);
    return offset === this.offsetAtUtcMidnight(day + 1) ? offset : this.lookUpOffset(instant);
  }

  private offsetAtUtcMidnight(day: number): number {
    let offset = this.midnightOffsets.get(day);
    if (offset === undefined) this.midnightOffsets.set(day, (offset = this.lookUpOffset(day * MINUTES_PER_DAY)));
    return offset;
  }

  private lookUpOffset(instant: number): number {
    const parts = /GMT([+-])(\d\d):(\d\d)/.exec(this.offsets?.format(instant * MS_PER_MINUTE) ?? '');
    return parts ? (parts[1] === '-' ? -1 : 1) * (Number(parts[2]) * 60 + Number(parts[3])) : 0;
  }
}
