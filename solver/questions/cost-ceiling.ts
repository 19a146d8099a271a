import { sum } from '../core/numbers.ts';
import type { Instance } from '../schedule/instance.ts';

/** No valid plan pays more for lateness. */
export function latenessCeiling({ project, shifts, slots }: Instance): number {
  const last = shifts.reduce((latest, { limit }) => Math.max(latest, limit), 0);
  const hours = slots.map((own) => own.reduce((most, { due }) => Math.max(most, last - due), 0) / 60);
  return sum(hours.keys(), (job) => hours[job] * ((project.jobs[job].lateCost ?? 0) + (project.settings.worstLateCost ?? 0)));
}

/** No valid plan costs more. */
export function costCeiling(instance: Instance): number {
  const { project, shifts, people, travelRate } = instance;
  const { preferenceCost = 0, newFaceCost = 0 } = project.settings;
  return (
    sum(shifts, ({ callout, start, limit, overtimeRate }) => callout + (limit - start) * (travelRate + overtimeRate)) +
    sum(people, (count) => count * (preferenceCost + newFaceCost)) +
    latenessCeiling(instance)
  );
}
