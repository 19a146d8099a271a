/** How full a worker's week and vehicle are. */
import type { Plan } from '../../model/plan.ts';
import { formatDay, formatMinutes, formatNumber } from '../../model/format.ts';
import type { Row } from './periods.ts';

const WEEK_MS = 7 * 86_400_000;

export interface Gauge {
  readonly label: string;
  readonly description: string;
  /** Of the limit. Above 1 it is broken. */
  readonly share: number;
}

const shareOf = (used: number, limit: number): number =>
  used <= limit + 1e-6 ? Math.min(1, used / (limit || 1)) : Math.max(used / (limit || 1), 1.01);
const hours = (minutes: number): string => String(Math.round(minutes / 6) / 10);
const fullest = (gauges: Gauge[]): Gauge[] => gauges.sort((a, b) => b.share - a.share).slice(0, 1);

/** Of the weeks and the shifts in sight, the fullest of each. */
export function gaugesOf({ worker, shifts }: Row, weeks: Plan['weeks'] = []): Gauge[] {
  const inSight = (monday: string): boolean =>
    shifts.some(({ start }) => start.slice(0, 10) >= monday && Date.parse(start.slice(0, 10)) < Date.parse(monday) + WEEK_MS);
  const worked = weeks
    .filter((week) => week.worker === worker && inSight(week.monday))
    .map(({ monday, minutes, maxMinutes }) => ({
      label: `${hours(minutes)} of ${hours(maxMinutes)} h`,
      description: `Works ${formatMinutes(minutes)} of at most ${formatMinutes(maxMinutes)} in the week from ${formatDay(monday)}.`,
      share: shareOf(minutes, maxMinutes),
    }));
  const loads = shifts.flatMap(({ load, start }) => {
    if (!load) return [];
    const [usual, worst, capacity] = [load.usual, load.worst, load.capacity].map(formatNumber);
    const carries = worst === usual ? usual : `${usual}, and on a bad day ${worst},`;
    return {
      // Beside a long figure there is no room for its decimals.
      label: `${load.worst < 100 ? worst : formatNumber(Math.round(load.worst))} of ${capacity}`,
      description: `Carries ${carries} of at most ${capacity} on ${formatDay(start)}.`,
      share: shareOf(load.worst, load.capacity),
    };
  });
  return [...fullest(loads), ...fullest(worked)];
}
