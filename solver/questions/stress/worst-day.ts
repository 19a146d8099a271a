import type { Assignment } from '../../../model/project.ts';
import type { Delay, WorstDay } from '../../../model/stress/types.ts';
import { highest, sum } from '../../core/numbers.ts';
import { costliestSpread } from '../../schedule/overtime/spread.ts';
import { Wording } from '../../schedule/wording.ts';
import { advance, ShiftClock, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import { dropsOf } from '../project-drops.ts';
import { Days, type Itinerary, itineraryOf } from './days.ts';

/**
 * The jobs whose overruns hurt a shift most: those that break a limit by the most, or else cost the most overtime, or
 * else come nearest to a limit. The clock knows the latest time for each number of overruns, and this traces it back.
 */
export function worstOverruns(instance: Instance, shift: ShiftTimes, jobs: readonly number[]): number[] {
  const clock = new ShiftClock(instance);
  const limits: { after: number; excess: number }[] = [];
  clock.begin(shift);
  const overranAt = jobs.map((job, position) => {
    const before = [...clock.free];
    clock.visit(job);
    const { leg, slot, free, worstStart, worstFree } = clock;
    limits.push({ after: position, excess: worstStart - slot.lastStart }, { after: position + 1, excess: worstFree - slot.close });
    return before.map(
      (time, level) => free[level] > advance(shift, Math.max(advance(shift, time, leg), slot.open), instance.duration[job]),
    );
  });
  clock.goHome();
  const home = { after: jobs.length, excess: clock.worstBack - shift.limit };
  const tightest = highest([home, ...limits], ({ excess }) => excess) ?? home;
  const { after } = tightest.excess <= TOLERANCE && clock.worstBack > shift.end ? home : tightest;
  const overruns: number[] = [];
  for (let position = after - 1; position >= 0; position--)
    if (overranAt[position][instance.overruns - overruns.length]) overruns.push(jobs[position]);
  return overruns.reverse();
}

/** The largest falls first, as far as the limits allow. */
function worstFalls({ project }: Instance, planned: readonly number[]): WorstDay['falls'] {
  const set = dropsOf(project);
  let left = set.worst(planned).drop;
  return planned
    .toSorted((a, b) => set.drops[b] - set.drops[a])
    .flatMap((job) => {
      const amount = Math.min(left, set.drops[job]);
      left -= amount;
      return amount > 1e-9 ? [{ job: project.jobs[job].name, amount }] : [];
    });
}

function delaysOn(
  instance: Instance,
  { shift, stops }: Itinerary,
  jobs: readonly number[],
  overruns: ReadonlyMap<number, number>,
  words: Wording,
): Delay[] {
  let [usual, late] = [shift.start, shift.start];
  return jobs.flatMap((job, position) => {
    const {
      leg,
      slot: { open, lastStart, close },
    } = stops[position];
    const minutes = overruns.get(job) ?? 0;
    const start = Math.max(advance(shift, late, leg), open);
    usual = advance(shift, Math.max(advance(shift, usual, leg), open), instance.duration[job]);
    late = advance(shift, start, instance.duration[job] + minutes);
    const missesWindow = start > lastStart + TOLERANCE || late > close + TOLERANCE;
    if (late <= usual + TOLERANCE && !missesWindow) return [];
    return [
      {
        job: words.job(job),
        worker: words.worker(shift),
        start: words.iso(advance(shift, start, 0)),
        end: words.iso(late),
        minutes,
        missesWindow,
      },
    ];
  });
}

/** The day that a plan's guarantee rests on or, where it is not `valid`, one that breaks every shift that can be broken. */
export function worstDay(instance: Instance, plan: Assignment, valid: boolean): WorstDay {
  const used = instance.shifts.filter(({ index }) => plan[index].length > 0);
  const overruns =
    valid && instance.spreadMinutes !== undefined
      ? costliestSpread(instance, plan).minutes
      : new Map(used.flatMap((shift) => worstOverruns(instance, shift, plan[shift.index])).map((job) => [job, instance.extra[job]]));
  const [day, words] = [new Days(1), new Wording(instance)];
  const shifts = used.map((shift) => {
    const jobs = plan[shift.index];
    const itinerary = itineraryOf(instance, shift, jobs);
    const { broken, overtimeMinutes } = day.work(
      itinerary,
      jobs.map((job) => Float64Array.of(instance.duration[job] + (overruns.get(job) ?? 0))),
    );
    const cost = itinerary.fixedCost + overtimeMinutes * shift.overtimeRate;
    return { broken, overtimeMinutes, cost, delays: delaysOn(instance, itinerary, jobs, overruns, words) };
  });
  const falls = worstFalls(instance, plan.flat());
  const worth = sum(plan.flat(), (job) => instance.project.jobs[job].value) - sum(falls, ({ amount }) => amount);
  return {
    value: worth - instance.fixedCost - sum(shifts, ({ cost }) => cost),
    overtimeMinutes: sum(shifts, ({ overtimeMinutes }) => overtimeMinutes),
    broken: sum(shifts, ({ broken }) => broken),
    delays: shifts.flatMap(({ delays }) => delays),
    falls,
  };
}
