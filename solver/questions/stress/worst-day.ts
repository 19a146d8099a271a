import type { Assignment } from '../../../model/project.ts';
import type { Delay, WorstDay } from '../../../model/stress/types.ts';
import { highest, range, sum } from '../../core/numbers.ts';
import { jobsIn } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { costliestSpread } from '../../schedule/overtime/spread.ts';
import { advance, TOLERANCE } from '../../schedule/timing/clock.ts';
import { Wording } from '../../schedule/wording.ts';
import { dropsOf } from '../project-drops.ts';
import type { Sample } from './days.ts';
import { itinerariesOf, type Itinerary } from './itinerary.ts';
import { Simulation } from './simulation.ts';
import { alone } from './team.ts';

/** A job that overruns, or a slow trip by the position that it leads to. */
type Mishap = { readonly job: number } | { readonly trip: number };

/**
 * What hurts a shift most: that which breaks a limit by the most, or else makes the most overtime, or else the latest start, or else
 * comes nearest to a limit. It follows the clock's recursion, and notes how each latest time came about.
 */
function worstMishaps({ overruns, duration, extra }: Instance, { shift, stops, home, breakAt, limit }: Itinerary): readonly Mishap[] {
  const { floatingBreak } = shift;
  let levels = range(overruns + 1).map(() => ({ time: shift.start, mishaps: [] as readonly Mishap[] }));
  const past = (deadline: number): { excess: number; mishaps: readonly Mishap[] } => ({
    excess: levels[overruns].time - deadline,
    mishaps: levels[overruns].mishaps,
  });
  const [limits, dues]: ReturnType<typeof past>[][] = [[], []];
  const waitFor = (time: number, then = 0): void =>
    void (levels = levels.map((level) => ({ ...level, time: Math.max(level.time, time) + then })));
  function pass(minutes: number, more: number, mishap: Mishap): void {
    levels = levels.map(({ time, mishaps }, level, before) => {
      const [usual, longer] = [
        advance(shift, time, minutes),
        level > 0 ? advance(shift, before[level - 1].time, minutes + more) : -Infinity,
      ];
      return longer > usual ? { time: longer, mishaps: [...before[level - 1].mishaps, mishap] } : { time: usual, mishaps };
    });
  }
  function restAt(position: number): void {
    if (!floatingBreak || position !== breakAt) return;
    waitFor(floatingBreak.start, floatingBreak.minutes);
    limits.push(past(floatingBreak.end));
  }

  for (const [trip, { job, leg, slow, opens, slot }] of stops.entries()) {
    restAt(trip);
    pass(leg, slow, { trip });
    waitFor(opens);
    limits.push(past(slot.lastStart));
    dues.push(past(slot.due));
    pass(duration[job], extra[job], { job });
    limits.push(past(slot.close));
  }
  restAt(stops.length);
  if (home.leg > 0) pass(home.leg, home.slow, { trip: stops.length });
  const [tightest, latest] = [[past(limit), ...limits], dues].map((own) => highest(own, ({ excess }) => excess) ?? past(limit));
  return ([tightest, past(shift.end), latest].find(({ excess }) => excess > TOLERANCE) ?? tightest).mishaps;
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

/**
 * The day that a plan's guarantee rests on or, where it is not valid, one that breaks every shift that can be broken.
 * As in the guarantee, each shift is timed by itself.
 */
export function worstDay(instance: Instance, plan: Assignment): WorstDay {
  const { project, duration, extra, lateRate } = instance;
  const { itineraries, fixedCost, valid } = itinerariesOf(instance, plan);
  const spread = valid && instance.spreadMinutes !== undefined ? costliestSpread(instance, plan).minutes : undefined;
  const [simulation, words] = [new Simulation(project, 1), new Wording(instance)];
  const delays: Delay[] = [];
  const slowTrips: NonNullable<WorstDay['slowTrips']>[number][] = [];
  let [lateCost, worstLate] = [0, 0];

  const tallies = itineraries.map((itinerary) => {
    const { shift, stops, home } = itinerary;
    const worker = words.worker(shift);
    const mishaps = spread ? [] : worstMishaps(instance, itinerary);
    const slow = mishaps.flatMap((mishap) => ('trip' in mishap ? [mishap.trip] : []));
    const overruns = spread ?? new Map(mishaps.flatMap((mishap) => ('job' in mishap ? [[mishap.job, extra[mishap.job]]] : [])));
    const heavy = stops.toSorted((a, b) => b.extraLoad - a.extraLoad).slice(0, instance.overruns);
    const sample: Sample = {
      minutes: (job) => Float64Array.of(duration[job] + (overruns.get(job) ?? 0)),
      slowness: (_, trip) => Float64Array.of(Number(slow.includes(trip))),
      heaviness: (job) => Float64Array.of(Number(heavy.some((stop) => stop.job === job))),
    };
    for (const trip of slow)
      slowTrips.push({ worker, to: trip < stops.length ? words.job(stops[trip].job) : undefined, minutes: (stops.at(trip) ?? home).slow });
    return simulation.work(alone(itinerary), sample, ({ job, visits: [{ position }] }, { start: [start], end: [end] }) => {
      const misses = simulation.misses[job];
      const late = Math.max(0, start - stops[position].slot.due);
      [lateCost, worstLate] = [lateCost + late * lateRate[job], Math.max(worstLate, late)];
      if (end <= stops[position].end + TOLERANCE && misses === 0) return;
      const times = { start: words.iso(advance(shift, start, 0)), end: words.iso(end) };
      delays.push({ job: words.job(job), worker, ...times, minutes: overruns.get(job) ?? 0, missesWindow: misses > 0 });
    })[0];
  });
  const planned = jobsIn(instance, plan);
  const falls = worstFalls(instance, planned);
  const worth = sum(planned, (job) => project.jobs[job].value) - sum(falls, ({ amount }) => amount);
  const overtimeCost = sum(tallies.keys(), (at) => tallies[at].overtimeMinutes * itineraries[at].shift.overtimeRate);
  return {
    value: worth - fixedCost - overtimeCost - lateCost - (worstLate * (project.settings.worstLateCost ?? 0)) / 60,
    overtimeMinutes: sum(tallies, ({ overtimeMinutes }) => overtimeMinutes),
    broken: sum(tallies, ({ broken }) => broken),
    delays,
    ...(slowTrips.length > 0 && { slowTrips }),
    falls,
  };
}
