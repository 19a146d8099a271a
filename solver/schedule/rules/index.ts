import type { Project } from '../../../model/project.ts';
import { continuity } from './continuity.ts';
import { banned, days, pins, preference, skills } from './eligibility.ts';
import { lateness, worstLateness } from './lateness.ts';
import { links } from './links.ts';
import { loads } from './loads.ts';
import { people } from './people.ts';
import { resources } from './resources.ts';
import { rest } from './rest.ts';
import type { CompiledRule, Rule } from './rule.ts';
import { weeklyHours } from './weekly-hours.ts';

const usedIf =
  (used: (project: Project) => boolean): Rule =>
  (project) =>
    used(project) ? {} : undefined;

/** Every rule. A method that is exact names those that it supports, and stands aside for any other. */
const RULES = {
  skills,
  pins,
  days,
  banned,
  preference,
  loads,
  lateness,
  worstLateness,
  rest,
  weeklyHours,
  continuity,
  people,
  links,
  resources,
  priorities: usedIf(({ jobs }) => jobs.some((job) => job.priority !== undefined)),
  turnover: usedIf(({ workers }) => workers.some((worker) => worker.turnover)),
  travelModes: usedIf(({ workers }) => workers.some(({ travelBy = 'car' }) => travelBy !== 'car')),
  slowTrips: usedIf(
    ({ settings, trips, sites }) =>
      settings.overrunsPerShift > 0 &&
      sites.length > 1 &&
      (Boolean(settings.travelDelay) || trips.some(({ minutes, maxMinutes = minutes }) => maxMinutes > minutes)),
  ),
  resumption: usedIf(({ shifts }) => shifts.some((shift) => shift.resumes !== undefined)),
  floatingBreaks: usedIf(({ shifts }) => shifts.some((shift) => shift.floatingBreak)),
} satisfies Record<string, Rule>;

export type RuleId = keyof typeof RULES;

/** These only say who may do what, so whatever asks `Instance.mayDo` obeys them. */
export const ELIGIBILITY_RULES: readonly RuleId[] = ['skills', 'pins', 'days', 'banned'];

export function compileRules(project: Project): Map<RuleId, CompiledRule> {
  return new Map(
    (Object.keys(RULES) as RuleId[]).flatMap((id) => {
      const compiled = RULES[id](project);
      return compiled ? [[id, compiled] as const] : [];
    }),
  );
}
