import type { Project } from '../../../model/project.ts';
import { cached, sum } from '../../core/numbers.ts';
import { TOLERANCE } from '../../schedule/timing/clock.ts';
import { raise, type Sample, ShiftDays, type Tally } from './days.ts';
import type { Step, Team } from './team.ts';
import type { Stop } from './itinerary.ts';

/** A job's times on each day. With several people, it ends when the last is done. */
interface Times {
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** Its resources are held as on the first of its shifts. */
  readonly released: Float64Array;
}

/** Hears of each job once it is worked. The times are soon overwritten. */
export type Observer = (step: Step, times: Times) => void;

/** Works a team's shifts on many days at once. People wait for each other, for links, and for resources in their planned turn. */
export class Simulation {
  /** After `work`: what lateness costs on each day. */
  readonly lateCost: Float64Array;
  /** After `work`, by job: the days on which it misses its window or a link. */
  readonly misses: Float64Array;
  private readonly project: Project;
  private readonly worstLate: Float64Array;
  private readonly workers: ShiftDays[] = [];
  private readonly spare: Times[] = [];
  private readonly times = new Map<number, Times>();
  private charged = false;

  constructor(project: Project, days: number) {
    this.project = project;
    this.misses = new Float64Array(project.jobs.length);
    [this.lateCost, this.worstLate] = [new Float64Array(days), new Float64Array(days)];
  }

  get meanLateCost(): number {
    return this.charged ? sum(this.lateCost) / this.lateCost.length : 0;
  }

  /** After `work`: the days of the worker of an itinerary. */
  worker(at: number): ShiftDays {
    return this.workers[at];
  }

  work(team: Team, sample: Sample, observe?: Observer): Tally[] {
    const { itineraries, before } = team;
    const { workers, lateCost, worstLate } = this;
    if (this.charged) for (const amounts of [lateCost, worstLate]) amounts.fill(0);
    this.charged = false;
    this.spare.push(...this.times.values());
    this.times.clear();
    for (const [at, itinerary] of itineraries.entries()) (workers[at] ??= new ShiftDays(lateCost.length)).begin(itinerary, sample);
    for (const step of team.steps) {
      for (const { at, position } of step.visits) {
        if (position === 0 && before[at] >= 0) raise(workers[at].time, workers[before[at]].time, 0);
        workers[at].travel(position, itineraries[at].stops[position]);
      }
      this.serve(team, step, observe);
      for (const { at, position } of step.visits) if (position === itineraries[at].stops.length - 1) workers[at].finish();
    }
    const worstRate = (this.project.settings.worstLateCost ?? 0) / 60;
    if (worstRate > 0) for (let day = 0; day < lateCost.length; day++) lateCost[day] += worstRate * worstLate[day];
    return itineraries.map((_, at) => workers[at].tally());
  }

  private serve({ itineraries }: Team, step: Step, observe?: Observer): void {
    const { job, visits, links, queues, watched } = step;
    const stopOf = ({ at, position }: Step['visits'][number]): Stop => itineraries[at].stops[position];
    const [first, { due }] = [this.workers[visits[0].at], stopOf(visits[0]).slot];
    if (visits.length === 1 && links.length === 0 && !watched && due === Infinity && !observe) {
      this.misses[job] = first.work(stopOf(visits[0]));
      return;
    }

    const days = this.lateCost.length;
    const times = cached(
      this.times,
      watched ? job : -1,
      () => this.spare.pop() ?? { start: new Float64Array(days), end: new Float64Array(days), released: new Float64Array(days) },
    );
    const { start, end } = times;
    start.fill(Math.max(...visits.map((visit) => stopOf(visit).opens)));
    for (const { at } of visits) raise(start, this.workers[at].time, 0);
    for (const link of links) {
      const cause = this.times.get(link.first);
      if (cause) raise(start, cause[link.from], link.minGap);
    }
    for (const { atOnce, ahead } of queues) this.queue(start, atOnce, ahead);
    let misses = 0;
    end.fill(-Infinity);
    for (const visit of visits) {
      const worker = this.workers[visit.at];
      worker.time.set(start);
      misses = Math.max(misses, worker.work(stopOf(visit)));
      raise(end, worker.time, 0);
    }
    times.released.set(first.time);
    for (const { first: other, from, maxGap } of links) {
      const since = maxGap < Infinity ? this.times.get(other)?.[from] : undefined;
      let late = 0;
      for (let day = 0; since && day < days; day++) if (start[day] > since[day] + maxGap + TOLERANCE) late += first.missed[day] = 1;
      misses = Math.max(misses, late);
    }
    if (due < Infinity) this.charge(start, due, (this.project.jobs[job].lateCost ?? 0) / 60);
    this.misses[job] = misses;
    observe?.(step, times);
  }

  /** Waits until fewer than `atOnce` of the jobs ahead still hold a resource. */
  private queue(start: Float64Array, atOnce: number, ahead: readonly number[]): void {
    const ends = ahead.flatMap((job) => this.times.get(job)?.released ?? []);
    if (atOnce === 1) return ends.forEach((end) => raise(start, end, 0));
    for (let day = 0; day < start.length; day++) {
      let holding = 0;
      for (const end of ends) if (end[day] > start[day]) holding++;
      if (holding >= atOnce) start[day] = ends.map((end) => end[day]).sort((a, b) => b - a)[atOnce - 1];
    }
  }

  private charge(start: Float64Array, due: number, rate: number): void {
    const { lateCost, worstLate } = this;
    for (let day = 0; day < start.length; day++) lateCost[day] += rate * Math.max(0, start[day] - due);
    raise(worstLate, start, -due);
    this.charged = true;
  }
}
