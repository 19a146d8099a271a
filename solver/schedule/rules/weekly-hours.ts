import { formatDay, formatMinutes } from '../../../model/format.ts';
import type { Project } from '../../../model/project.ts';
import { MINUTES_PER_DAY, Zone } from '../../../model/zone.ts';
import { sum } from '../../core/numbers.ts';
import { TOLERANCE } from '../timing/working-time.ts';
import type { Breach, Rule } from './rule.ts';

export interface Week {
  readonly worker: number;
  /** As 2027-03-01. */
  readonly monday: string;
  readonly shifts: readonly number[];
  readonly maxMinutes: number;
}

/** The weeks of the workers whose hours have a limit. */
export function limitedWeeks({ shifts, workers, settings }: Project): Week[] {
  const zone = new Zone(settings.timeZone);
  // Day 0 was a Thursday.
  const mondayOf = (shift: number): number => Math.floor((zone.dayAt(shifts[shift].start) + 3) / 7) * 7 - 3;
  const limited = [...shifts.keys()].filter((shift) => workers[shifts[shift].worker].maxWeekMinutes !== undefined);
  return [...Map.groupBy(limited, (shift) => `${shifts[shift].worker} ${mondayOf(shift)}`).values()].map((own) => {
    const { worker } = shifts[own[0]];
    const monday = new Date(mondayOf(own[0]) * MINUTES_PER_DAY * 60_000).toISOString().slice(0, 10);
    return { worker, monday, shifts: own, maxMinutes: workers[worker].maxWeekMinutes ?? Infinity };
  });
}

/** A worker's usual travel, turnover and jobs stay within her hours, from Monday to Sunday. */
export const weeklyHours: Rule = (project) => {
  const lengthOf = (shift: number): number => project.shifts[shift].end + project.shifts[shift].overtimeLimit - project.shifts[shift].start;
  const weeks = limitedWeeks(project).filter((week) => sum(week.shifts, lengthOf) > week.maxMinutes);
  if (weeks.length === 0) return undefined;
  const weekOf = new Int32Array(project.shifts.length).fill(-1);
  for (const [at, week] of weeks.entries()) for (const shift of week.shifts) weekOf[shift] = at;

  return {
    plan: {
      signature: (shift) => weekOf[shift.index],
      track({ tracks, instance }) {
        function spare(week: number): number {
          if (week < 0) return Infinity;
          let minutes = weeks[week].maxMinutes;
          for (const shift of weeks[week].shifts) minutes -= tracks[shift].workedMinutes;
          return minutes;
        }
        return {
          marginal: (shift, job) => (instance.duration[job] > spare(weekOf[shift.index]) + TOLERANCE ? Infinity : 0),
          holds: (shift) => spare(weekOf[shift.index]) >= -TOLERANCE,
          breaches: () =>
            weeks.flatMap(({ shifts, maxMinutes, monday }, week): Breach[] => {
              const over = -spare(week);
              if (over <= TOLERANCE) return [];
              const shift = instance.shifts[shifts.findLast((own) => tracks[own].jobs.length > 0) ?? shifts[0]];
              const say: Breach['say'] = (words) =>
                `${words.worker(shift)} is over ${formatMinutes(maxMinutes)} in the week of ${formatDay(`${monday}T00:00`)} by ${formatMinutes(over)}.`;
              return [{ rule: 'week', shift, say }];
            }),
        };
      },
    },
  };
};
