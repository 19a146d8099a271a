import type { KeptPlan } from '../../model/stored.ts';
import { formatClock, formatDay } from '../../model/format.ts';
import { instantOf, machineTimeZone, Zone } from '../../model/zone.ts';

/** By the planner's own clock: this is when she made it, not a time in the plan. */
export function madeWhen({ madeAt }: KeptPlan): string {
  const local = new Zone(machineTimeZone()).iso(instantOf(madeAt));
  return `${formatDay(local)} ${formatClock(local)}`;
}

export function titleOf({ id, name }: KeptPlan): string {
  return name ?? `Plan ${id}`;
}
