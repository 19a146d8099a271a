import type { Assignment } from '../../../model/project.ts';
import { type Absence, type Loss, MOST_LISTED, type Threats } from '../../../model/threats/types.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { jobsIn, scheduleOf } from '../../schedule/candidate.ts';
import { mended, rerouted } from '../../schedule/evaluate.ts';
import { Instance, type ShiftTimes } from '../../schedule/instance.ts';
import { projectIn } from '../../schedule/recovery/scenarios.ts';
import { Search } from '../../schedule/search/search.ts';
import { Wording } from '../../schedule/wording.ts';
import { valuesOf } from '../project-drops.ts';

const MOST_TRIED = 10;
const STEPS = 1200;

function lossOf({ project: { jobs } }: Instance, lost: readonly number[]): Loss {
  return { jobs: lost.length, required: lost.filter((job) => jobs[job].required).length, value: sum(lost, (job) => jobs[job].value) };
}

const graverFirst = (a: Loss, b: Loss): number => b.required - a.required || b.value - a.value || b.jobs - a.jobs;

/** The plan without one worker's day, before and after the others on `sameDay` take what they can. No job that was left out comes in. */
function tryAbsence(
  instance: Instance,
  plan: Assignment,
  away: readonly ShiftTimes[],
  sameDay: readonly ShiftTimes[],
  random: Random,
  budget: Budget,
): Pick<Absence, 'atStake' | 'stillLost'> {
  const { project, travel } = instance;
  const changes = away.map(({ index }) => ({ change: 'absent', shift: index }) as const);
  const without = new Instance(projectIn(project, { changes }), { travel });
  const planned = jobsIn(instance, plan);
  function lostIn(other: Assignment): number[] {
    const held = new Set(other.flat());
    return planned.filter((job) => !held.has(job));
  }
  const hers = new Set(away.flatMap(({ index }) => plan[index]));
  const routes = plan.map((jobs) => jobs.filter((job) => !hers.has(job)));
  const kept = mended(without, rerouted(instance, plan, routes));
  const shifts = sameDay.map(({ index }) => index);
  const scope = { shifts, jobs: [...new Set([...lostIn(kept), ...shifts.flatMap((shift) => kept[shift])])] };
  const prizes = valuesOf(project);
  const found = new Search(without, random).run(prizes, { budget: budget.atMost(STEPS), start: kept, scope, heat: 0.1 });
  const atStake = lossOf(instance, lostIn(kept));
  const after = scheduleOf(without, found).cost < Infinity ? lossOf(instance, lostIn(found)) : atStake;
  return { atStake, stillLost: graverFirst(atStake, after) < 0 ? after : atStake };
}

/** Tries the working days with most at stake, and ranks them by what is lost even after the others have helped. */
export function worstAbsences(instance: Instance, plan: Assignment, random: Random, budget: Budget): Threats['absences'] {
  const words = new Wording(instance);
  const days = [...Map.groupBy(instance.shifts, ({ start }) => words.iso(start).slice(0, 10)).values()];
  const candidates = days
    .flatMap((sameDay) =>
      [...Map.groupBy(sameDay, ({ worker }) => worker).values()].map((away) => {
        const jobs = away.flatMap(({ index }) => plan[index]);
        return { away, sameDay, loss: lossOf(instance, jobs) };
      }),
    )
    .filter(({ loss }) => loss.jobs > 0)
    .sort((a, b) => graverFirst(a.loss, b.loss));
  const chosen = candidates.slice(0, MOST_TRIED);
  const tried: Absence[] = [];
  for (const [at, { away, sameDay }] of chosen.entries()) {
    if (at > 0 && budget.secondsLeft() === 0) break;
    const outcome = tryAbsence(instance, plan, away, sameDay, random, budget.share(1 / (chosen.length - at)));
    tried.push({ worker: words.worker(away[0]), start: words.iso(away[0].start), ...outcome });
  }
  tried.sort((a, b) => graverFirst(a.stillLost, b.stillLost) || graverFirst(a.atStake, b.atStake));
  return { workerDays: candidates.length, tried: tried.length, worst: tried.slice(0, MOST_LISTED) };
}
