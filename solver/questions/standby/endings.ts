/** How the firm lists end, which is all that calling needs to know of them. */
import type { Assignment } from '../../../model/project.ts';
import { cached, sum } from '../../core/numbers.ts';
import { jobsIn } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import type { Tally } from '../stress/days.ts';
import { itinerariesOf, type Itinerary, itineraryOf } from '../stress/itinerary.ts';
import { Simulation } from '../stress/simulation.ts';
import { alone, type Team, teamKey, teamsOf } from '../stress/team.ts';
import type { RotatingSample } from './sample.ts';

/** One used shift on each sampled day, if it calls nobody. */
export interface Ending {
  readonly itinerary: Itinerary;
  /** Where and when its last job is over. */
  readonly place: number;
  readonly done: Float64Array;
  readonly earliest: number;
  readonly back: Float64Array;
  readonly missed: Uint8Array;
  readonly tally: Tally;
}

export interface FirmLists {
  readonly endings: readonly Ending[];
  /** Their expected net value. */
  readonly value: number;
}

/** Replays firm lists, and remembers each shift or team until the sample is renewed. */
export class Endings {
  private readonly instance: Instance;
  private readonly sample: RotatingSample;
  private readonly clock: ShiftClock;
  private readonly simulation: Simulation;
  /** By a shift's very list of jobs, or by a team's key. */
  private readonly known = new Map<readonly number[] | string, FirmLists>();

  constructor(instance: Instance, sample: RotatingSample) {
    [this.instance, this.sample, this.clock] = [instance, sample, new ShiftClock(instance)];
    this.simulation = new Simulation(instance.project, sample.days);
  }

  forget(): void {
    this.known.clear();
  }

  /** The plan must be valid. */
  of(plan: Assignment): FirmLists {
    const { instance, known, clock } = this;
    const together = instance.coupled ? itinerariesOf(instance, plan) : undefined;
    const parts = together
      ? teamsOf(instance.project, together.itineraries).map((team) => cached(known, teamKey(team), () => this.work(team)))
      : instance.shifts
          .filter(({ index }) => plan[index].length > 0)
          .map((shift) => cached(known, plan[shift.index], () => this.work(alone(itineraryOf(instance, shift, plan[shift.index], clock)))));
    const endings = parts.flatMap((part) => part.endings);
    const fixedCost = together?.fixedCost ?? instance.fixedCost + sum(endings, ({ itinerary }) => itinerary.fixedCost);
    const earned = sum(jobsIn(instance, plan), (job) => instance.project.jobs[job].value);
    return { endings, value: earned - fixedCost + sum(parts, ({ value }) => value) };
  }

  /** Its value is minus what overtime and lateness cost. */
  private work(team: Team): FirmLists {
    const { simulation, sample, instance } = this;
    const endings = simulation.work(team, sample).map((tally, at): Ending => {
      const [itinerary, worker] = [team.itineraries[at], simulation.worker(at)];
      const { time, missed } = worker;
      // Nobody is called in the past.
      const done = worker.done.map((over) => Math.max(over, itinerary.shift.resumes));
      let earliest = Infinity;
      for (let day = 0; day < done.length; day++) if (done[day] < earliest) earliest = done[day];
      const place = itinerary.stops.reduce((last, { job }) => instance.place[job] || last, itinerary.shift.from);
      return { itinerary, place, earliest, tally, done, back: time.slice(), missed: missed.slice() };
    });
    const overtime = sum(endings, ({ tally, itinerary }) => tally.overtimeMinutes * itinerary.shift.overtimeRate) / sample.days;
    return { endings, value: -overtime - simulation.meanLateCost };
  }
}
