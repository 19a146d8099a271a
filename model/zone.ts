export const MINUTES_PER_DAY = 1440;
const MS_PER_MINUTE = 60_000;
const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));
const twoFields = (minutes: number): string => `${TWO_DIGITS[Math.floor(minutes / 60)]}:${TWO_DIGITS[minutes % 60]}`;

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
  private readonly dates = new Map<number, string>();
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
    const day = Math.floor((seconds / 60 + offset) / MINUTES_PER_DAY);
    const second = seconds + 60 * (offset - day * MINUTES_PER_DAY);
    // A large plan has tens of thousands of times on a few days, and Date is slow to print.
    const date = this.dates.get(day) ?? new Date(day * MINUTES_PER_DAY * MS_PER_MINUTE).toISOString().slice(0, 10);
    this.dates.set(day, date);
    return `${date}T${twoFields(Math.floor(second / 60))}:${TWO_DIGITS[second % 60]}${offset < 0 ? '-' : '+'}${twoFields(Math.abs(offset))}`;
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
