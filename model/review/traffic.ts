/** Fits the traffic factor to the trips that were really driven. */
import type { Plan } from '../plan.ts';
import { formatCount } from '../format.ts';
import { PlanInProject } from '../plan-identity.ts';
import type { Project } from '../project.ts';
import { SETTINGS } from '../settings.ts';
import type { Sheets } from '../sheets.ts';
import { type Edit, settingEdit } from '../editing/edits.ts';
import { readerFor } from '../streets/sites.ts';
import { instantOf } from '../zone.ts';

export interface Traffic {
  readonly trips: number;
  /** The median of their real minutes over those that the project now allows. */
  readonly ratio: number;
}

const FEWEST_TRIPS = 5;
/** Times are written down to the minute, which would swamp a shorter trip. */
const SHORTEST_MINUTES = 3;
const LEAST_DIFFERENCE = 0.1;

/** Only a drive along the streets counts, between two timed jobs that the plan had one straight after the other. */
function ratiosOf(plan: Plan, project: Project): number[] {
  const { streetTimes, sites, trips, shifts, workers, jobs } = project;
  const found = new PlanInProject(plan, project);
  const typed = new Set(trips.flatMap(({ from, to, by = 'car' }) => (by === 'car' ? [`${from} ${to}`, `${to} ${from}`] : [])));
  return plan.shifts.flatMap((shift) => {
    const worker = shifts.at(found.shiftOf(shift) ?? Infinity)?.worker;
    if (worker === undefined || (workers[worker].travelBy ?? 'car') !== 'car') return [];
    const { turnover = 0 } = workers[worker];
    return shift.jobs.slice(1).flatMap((stop, at) => {
      const [from, to] = [shift.jobs[at], stop].map((planned) => jobs.at(found.jobOf(planned) ?? Infinity));
      if (from?.actual?.end === undefined || !to?.actual || from.site === undefined || to.site === undefined) return [];
      const isHers = [from.actual, to.actual].every(
        ({ guessed, shifts: own }) => !guessed && (own.length === 0 || own.some((held) => shifts[held].worker === worker)),
      );
      const waits = instantOf(stop.start) - instantOf(shift.jobs[at].end) > stop.travelMinutes + turnover + 1;
      const allowed = streetTimes?.car?.[from.site * sites.length + to.site] ?? NaN;
      const real = to.actual.start - from.actual.end - turnover;
      return isHers && !waits && real > 0 && allowed >= SHORTEST_MINUTES && allowed < Infinity && !typed.has(`${from.site} ${to.site}`)
        ? real / allowed
        : [];
    });
  });
}

/** Undefined where too few trips were timed, or they took about what is allowed. */
export function trafficOf(plan: Plan, project: Project): Traffic | undefined {
  const ratios = project.streetTimes?.car ? ratiosOf(plan, project).sort((a, b) => a - b) : [];
  const ratio = (ratios[(ratios.length - 1) >> 1] + ratios[ratios.length >> 1]) / 2;
  return ratios.length >= FEWEST_TRIPS && Math.abs(ratio - 1) >= LEAST_DIFFERENCE ? { trips: ratios.length, ratio } : undefined;
}

export function trafficWords({ trips, ratio }: Traffic): string {
  return `In ${formatCount(trips, 'trip')}, driving took ${Math.round(100 * Math.abs(ratio - 1))}% ${ratio > 1 ? 'longer' : 'less time'} than the traffic factor allows.`;
}

export function trafficEdit(sheets: Sheets, { ratio }: Traffic): Edit {
  const { min, max } = SETTINGS.traffic_factor;
  return settingEdit(sheets, 'traffic_factor', Math.min(max, Math.max(min, readerFor(sheets).trafficFactor * ratio)).toFixed(2));
}
