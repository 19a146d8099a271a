/** Who may call a standby job, and until when that pays. */
import { USUAL_STANDBY_COST } from '../../../model/risk/standby.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Distribution } from '../../../model/history/kinds.ts';
import { cached, sum } from '../../core/numbers.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import type { Instance, ShiftTimes, Slot } from '../../schedule/instance.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../../schedule/rules/index.ts';
import { limitedWeeks } from '../../schedule/rules/weekly-hours.ts';
import { advance, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Ending } from './endings.ts';
import { quantilesOf } from '../stress/distributions.ts';

export interface Standby {
  readonly job: number;
  /** It is called only where that gains this share of what is at stake, as somebody better placed may yet call it. */
  readonly reluctance: number;
}

/** A shift that can call some of its day's list. Each array goes with that list. */
export interface Caller {
  readonly ending: Ending;
  /** −Infinity where it may not. */
  readonly callBy: readonly number[];
  /** For a worker who is not preferred, or a new face. */
  readonly fees: readonly number[];
}

const QUANTILES = 100;
/** Calls are timed here and not by the evaluator, so under any other rule nobody calls. Tied jobs are never on standby. */
const RULES_OF_CALLS: readonly RuleId[] = [
  ...ELIGIBILITY_RULES,
  ...(['preference', 'loads', 'lateness', 'worstLateness', 'rest', 'weeklyHours', 'continuity', 'people', 'links', 'resources'] as const),
  ...(['priorities', 'turnover', 'travelModes', 'slowTrips', 'resumption', 'floatingBreaks'] as const),
];

/** What calling a job gains over leaving it uncalled, before any cost. */
export function stakeOf({ project: { jobs, settings } }: Instance, job: number): number {
  return jobs[job].value * (1 + (settings.standbyCost ?? USUAL_STANDBY_COST));
}

/** The floating break is still to be taken when the list is done. */
export const owesBreak = ({ itinerary: { shift, stops, breakAt = stops.length } }: Ending): boolean =>
  shift.floatingBreak !== undefined && breakAt === stops.length;

/** The first window that holds if the job takes its usual time; else the last. */
export function slotAt(slots: readonly Slot[], shift: ShiftTimes, arrival: number, duration: number): Slot {
  for (let at = 0; at < slots.length - 1; at++) {
    const { open, lastStart, close } = slots[at];
    if (arrival <= lastStart + TOLERANCE && advance(shift, Math.max(arrival, open), duration) <= close + TOLERANCE) return slots[at];
  }
  return slots[slots.length - 1];
}

/** Sets call-by times at one price of a broken shift. */
export class CallByTimes {
  readonly price: number;
  private readonly instance: Instance;
  private readonly durations: readonly Distribution[];
  private readonly known = new Map<string, number>();
  private static readonly quantiles = new WeakMap<Distribution, number[]>();

  constructor(instance: Instance, durations: readonly Distribution[], price: number) {
    [this.instance, this.durations, this.price] = [instance, durations, price];
  }

  /**
   * For one plan: the callers of a list among some of its shifts. Whatever a shift may call fits its capacity and its share of the
   * week's spare hours, all together. One that its worker's next shift could have to wait for calls nobody.
   */
  callersIn(plan: Assignment, all: readonly Ending[]): (endings: readonly Ending[], list: readonly Standby[]) => Caller[] {
    const { instance } = this;
    const { project, place, duration, placements } = instance;
    if (!instance.usesOnly(RULES_OF_CALLS)) return () => [];
    const timetable = instance.coupled ? evaluate(instance, plan).timetable : undefined;
    const spareMinutes = new Map<number, number>();
    for (const { shifts, maxMinutes } of timetable ? limitedWeeks(project) : []) {
      const used = shifts.filter((shift) => plan[shift].length > 0);
      for (const shift of used)
        spareMinutes.set(shift, (maxMinutes - sum(used, (own) => timetable?.tracks[own].workedMinutes ?? 0)) / used.length);
    }
    const followed = new Set(all.map(({ itinerary }) => itinerary.follows));
    return (endings, list) =>
      endings.flatMap((ending) => {
        const { shift, stops, room } = ending.itinerary;
        if (followed.has(shift.index)) return [];
        let [load, minutes] = [room - sum(stops, ({ extraLoad }) => extraLoad), spareMinutes.get(shift.index) ?? Infinity];
        const places = [ending.place, ...list.map(({ job }) => place[job])];
        const fees = list.map(({ job }) =>
          instance.mayDo(shift, job) ? placements.cost(shift, job) + (timetable?.marginal(shift, job) ?? 0) : Infinity,
        );
        const callBy = list.map((standby, at) => {
          const { job } = standby;
          const { load: usualLoad = 0, maxLoad = usualLoad } = project.jobs[job];
          const trips =
            minutes < Infinity
              ? Math.max(...places.map((from) => shift.travel.between(from, place[job]))) + shift.travel.between(place[job], shift.to)
              : 0;
          const needed = trips + shift.turnover + duration[job];
          const time =
            fees[at] < Infinity && maxLoad <= load + TOLERANCE && needed <= minutes ? this.lastCall(ending, standby, fees[at]) : -Infinity;
          if (time < ending.earliest) return -Infinity;
          [load, minutes] = [load - maxLoad, minutes - needed];
          return time;
        });
        return callBy.some((time) => time > -Infinity) ? { ending, callBy, fees } : [];
      });
  }

  /** To the whole minute, by bisection. */
  private lastCall(ending: Ending, { job, reluctance }: Standby, fee: number): number {
    const { shift, limit } = ending.itinerary;
    return cached(this.known, `${shift.kind} ${limit} ${ending.place} ${owesBreak(ending)} ${job} ${reluctance} ${fee}`, () => {
      const gain = stakeOf(this.instance, job) * (1 - reluctance) - fee;
      const pays = (time: number): boolean => this.costOfCalling(ending, job, time) <= gain;
      let [early, late] = [Math.ceil(shift.start), Math.floor(limit) + 1];
      if (!pays(early)) return -Infinity;
      while (late - early > 1) {
        const middle = Math.floor((early + late) / 2);
        if (pays(middle)) early = middle;
        else late = middle;
      }
      return early;
    });
  }

  /** In travel, overtime and risk. Infinity where the job would break a rule, or be late, even at its usual duration. */
  private costOfCalling(ending: Ending, job: number, time: number): number {
    const { duration, place, travelRate } = this.instance;
    const { shift, limit, home } = ending.itinerary;
    const { floatingBreak: rest, travel } = shift;
    const ready = rest && owesBreak(ending) ? Math.max(time, rest.start) + rest.minutes : time;
    const [leg, way] = [travel.between(ending.place, place[job]), travel.between(place[job] || ending.place, shift.to)];
    const arrival = advance(shift, ready, leg + shift.turnover);
    const { open, lastStart, close, due } = slotAt(this.instance.slotsOn(shift, job), shift, arrival, duration[job]);
    const start = Math.max(arrival, open);
    const breaks = (minutes: number): boolean =>
      advance(shift, start, minutes) > close + TOLERANCE || advance(shift, start, minutes + way) > limit + TOLERANCE;
    if ((rest && ready > time && ready > rest.end + TOLERANCE) || start > Math.min(lastStart, due) + TOLERANCE || breaks(duration[job]))
      return Infinity;

    const distribution = this.durations[job];

    let total = 0;
    for (const minutes of cached(CallByTimes.quantiles, distribution, () => quantilesOf(distribution, QUANTILES)))
      total += shift.overtimeRate * Math.max(0, advance(shift, start, minutes + way) - shift.end) + (breaks(minutes) ? this.price : 0);
    return total / QUANTILES + travelRate * (leg + way - home.leg) - shift.overtimeRate * Math.max(0, time + home.leg - shift.end);
  }
}
