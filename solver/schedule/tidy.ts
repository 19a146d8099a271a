import type { Assignment } from '../../model/project.ts';
import { range, sum } from '../core/numbers.ts';
import { SAME_TRAVEL, tieMargin } from '../methods/oracles/oracle.ts';
import { workload } from './candidate.ts';
import type { Instance, ShiftTimes } from './instance.ts';
import { Timetable } from './timing/timetable.ts';
import { TOLERANCE } from './timing/working-time.ts';

const MOST_TRIALS = 20_000;
const MOST_PASSES = 4;
/** In a larger plan the search has evened out the work, and a job is tried only among its own worker's shifts. */
const FEW_JOBS = 40;

type Change = readonly (readonly [ShiftTimes, readonly number[]])[];

/** Negative where `a` is the more urgent: by priority, then by deadline, then by value. */
function urgencyOrder({ ranking, slots, project, origin }: Instance): (a: number, b: number) => number {
  const deadlines = slots.map((own, job) => {
    const { close = Infinity, lastStart = Infinity, due = Infinity } = own.at(-1) ?? {};
    return Math.min(close, lastStart, due, (project.jobs[job].day?.end ?? Infinity) - origin, Number.MAX_VALUE);
  });
  return (a, b) => ranking.rankOf[a] - ranking.rankOf[b] || deadlines[a] - deadlines[b] || project.jobs[b].value - project.jobs[a].value;
}

/** The last tie-breaks: moves and swaps that cost nothing, and shorten travel, even out the workers, or do the more urgent jobs sooner. */
export function tidied(instance: Instance, plan: Assignment): Assignment {
  const timetable = new Timetable(instance);
  const { tracks, shiftsOf } = timetable;
  const byUrgency = urgencyOrder(instance);
  const ownShifts = Map.groupBy(instance.shifts, (shift) => shift.worker);
  const minutesOf = (worker: number): number => sum(ownShifts.get(worker) ?? [], ({ index }) => workload(instance, tracks[index].jobs));
  const jobs = plan
    .flat()
    .filter((job) => !instance.ties.tied[job])
    .sort(byUrgency);
  let trials = 0;

  function improves(job: number, change: Change): boolean {
    const workers = [...new Set(change.map(([shift]) => shift.worker))];
    const unevenness = (): number => (workers.length > 1 ? sum(workers, (worker) => minutesOf(worker) ** 2) : 0);
    const guarded = change.flatMap(([, own]) => own).filter((other) => byUrgency(other, job) <= 0);
    const before = { cost: timetable.cost, travel: timetable.travelMinutes, unevenness: unevenness() };
    const starts = guarded.map((other) => timetable.usualStart(other));
    // A trial on a long route counts as several.
    trials += 1 + (change[0][1].length >> 4);
    const holds = change.every(([shift, own]) => timetable.replace(shift, own, 0)) && timetable.settle();
    if (!holds || timetable.cost > before.cost + tieMargin(before.cost) / 2) return false;
    if (Math.abs(timetable.travelMinutes - before.travel) > SAME_TRAVEL) return timetable.travelMinutes < before.travel;
    if (Math.abs(unevenness() - before.unevenness) > tieMargin(before.unevenness)) return unevenness() < before.unevenness;
    const gains = guarded.map((other, at) => starts[at] - timetable.usualStart(other));
    return gains[guarded.indexOf(job)] > TOLERANCE && gains.every((gain) => gain >= -TOLERANCE);
  }

  function* changesFor(job: number): Generator<Change> {
    const home = instance.shifts[shiftsOf[job][0]];
    const own = tracks[home.index].jobs;
    const rest = own.filter((other) => other !== job);
    const near =
      jobs.length <= FEW_JOBS
        ? instance.shiftsFor(job)
        : instance.shiftsFor(job).filter((to) => to.worker === home.worker && to.start <= home.start);
    for (const shift of near.toSorted((a, b) => a.start - b.start)) {
      if (shift === home) {
        for (const at of range(own.indexOf(job))) yield [[home, rest.toSpliced(at, 0, job)]];
        continue;
      }
      const theirs = tracks[shift.index].jobs;
      for (const at of range(theirs.length + 1)) {
        yield [
          [home, rest],
          [shift, theirs.toSpliced(at, 0, job)],
        ];
        if (at === theirs.length || instance.ties.tied[theirs[at]] || !instance.mayDo(home, theirs[at])) continue;
        yield [
          [home, own.with(own.indexOf(job), theirs[at])],
          [shift, theirs.with(at, job)],
        ];
      }
    }
  }

  function moves(job: number): boolean {
    for (const change of changesFor(job)) {
      if (trials > MOST_TRIALS) return false;
      if (improves(job, change)) return true;
      timetable.rollback();
    }
    return false;
  }

  timetable.load(plan);
  timetable.breaks = undefined;
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (const job of jobs) {
      if (trials <= MOST_TRIALS && moves(job)) changed = true;
      timetable.commit();
    }
  }
  return timetable.plan();
}
