/** One day of an answer with standby jobs, as the planner would work it. It shares no code with the solver. */
import type { Answer } from '../../../../model/answer.ts';
import type { Project } from '../../../../model/project.ts';
import { instantOf } from '../../../../model/zone.ts';
import { assignmentOf } from '../../../testing/plan-reference.ts';
import { total } from '../../../testing/sets.ts';
import { type Timed, timeOnDay } from '../../../testing/shift-reference.ts';

export interface WorkedDay {
  readonly value: number;
  /** The share of the used shifts that break a limit. */
  readonly broken: number;
  /** By shift, the firm jobs and then those that it called. */
  readonly routes: readonly (readonly number[])[];
}

/** Gives the day on which jobs take these minutes. It knows no ties, floating breaks or slow trips, and a window only if it is a job's one. */
export function standbyReplay(project: Project, { plans: [plan], standby = [] }: Answer): (minutes: readonly number[]) => WorkedDay {
  const { jobs, shifts, workers, settings } = project;
  const firm = assignmentOf(project, plan);
  const waiting = standby.map(({ name, shifts: calls }) => ({
    job: jobs.findIndex((job) => job.name === name),
    callBy: shifts.map(({ worker, start }) => {
      const call = calls.find((own) => own.worker === workers[worker].name && instantOf(own.start) === start);
      return call ? instantOf(call.callBy) : -Infinity;
    }),
  }));
  return (minutes) => {
    const routes = firm.map((own) => [...own]);
    const timed = (at: number): Timed => timeOnDay(project, shifts[at], routes[at], (job) => minutes[job] - jobs[job].duration);
    const used = [...routes.keys()].filter((at) => routes[at].length > 0);
    const days = new Map(used.map((at) => [at, timed(at)]));
    const freeAt = (at: number): number => days.get(at)!.visits.at(-1)!.end;
    let uncalled = waiting;
    for (const working = [...used]; working.length > 0;) {
      const [at] = working.sort((a, b) => freeAt(a) - freeAt(b));
      const called = uncalled.find(({ callBy }) => freeAt(at) <= callBy[at] + 1e-6);
      if (called) {
        routes[at].push(called.job);
        days.set(at, timed(at));
        uncalled = uncalled.filter((other) => other !== called);
      } else working.shift();
    }
    const worked = [...days.values()];
    const lateness = total(worked.flatMap(({ visits }) => visits.map(({ job, late }) => (late * (jobs[job].lateCost ?? 0)) / 60)));
    const idle = total(shifts.map(({ booked, callout }, at) => (booked && !days.has(at) ? callout : 0)));
    const forfeits = (settings.standbyCost ?? 0.1) * total(uncalled.map(({ job }) => jobs[job].value));
    return {
      value: total(routes.flat().map((job) => jobs[job].value)) - total(worked.map(({ cost }) => cost)) - lateness - idle - forfeits,
      broken: worked.filter(({ faults }) => faults.length > 0).length / Math.max(1, worked.length),
      routes,
    };
  };
}
