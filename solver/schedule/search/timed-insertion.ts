import type { Instance } from '../instance.ts';
import type { Timetable } from '../timing/timetable.ts';
import { type Gap, TRAVEL_NUDGE } from './route.ts';
import type { Solution } from './solution.ts';

/** How many gaps are timed in full for a visit by itself, and for the first, second and later visits of a group. */
const MOST_TRIED_ALONE = 24;
const MOST_TRIED_TOGETHER = [12, 8, 3];
const MOST_TRIED_IN_ALL = 120;

/** A job's gaps in rising order of what they add to their own shift. Each is probed only once it might come next. */
export class GapQueue {
  readonly job: number;
  private readonly gaps: Gap[];
  private readonly timetable: Timetable;
  /** In a group, what the job must wait for changes from trial to trial, so its order leaves that out. */
  private readonly alone: boolean;
  private sorted = 0;

  constructor(job: number, gaps: Gap[], timetable: Timetable, alone: boolean) {
    this.alone = alone;
    this.job = job;
    this.gaps = gaps;
    this.timetable = timetable;
  }

  /** Undefined where there is none that costs less than `below`. */
  at(rank: number, below: number): Gap | undefined {
    const { gaps } = this;
    while (this.sorted <= rank) {
      const first = this.sorted;
      let least = first;
      let runnerUp = Infinity;
      if (first === gaps.length) return undefined;
      for (let at = first + 1; at < gaps.length; at++) {
        if (gaps[at].cost >= runnerUp) continue;
        const ahead = gaps[at].cost < gaps[least].cost;
        runnerUp = gaps[ahead ? least : at].cost;
        if (ahead) least = at;
      }
      const gap = gaps[least];
      if (gap.cost >= below) return undefined;
      if (!gap.probed) this.probe(gap, below);
      if (gap.cost > runnerUp || gap.cost >= below) continue;
      gaps[least] = gaps[first];
      gaps[this.sorted++] = gap;
    }
    return gaps[rank].cost < below ? gaps[rank] : undefined;
  }

  private probe(gap: Gap, below: number): void {
    const { shift, jobs } = gap.route;
    const track = this.timetable.tracks[shift.index];
    gap.probed = true;
    // An earlier visit of the group may be on this shift already.
    if (shift.floatingBreak || track.jobs.length !== jobs.length) return;
    const others = gap.steering + gap.marginal;
    const own = (this.alone ? this.timetable : track).probe(shift, this.job, gap.position, this.alone ? below - others : Infinity);
    gap.cost = this.timetable.instance.travelRate === 0 ? Math.max(gap.cost, others + own) : others + own;
  }
}

/** Puts in jobs whose worth depends on more than their gap: best first by a lower bound, each timed in full until none can win. */
export class TimedInsertion {
  private readonly solution: Solution;
  private readonly timetable: Timetable;
  private readonly nudge: number;
  private visits: readonly GapQueue[] = [];
  /** By visit: the least that the later ones add. */
  private readonly rests: number[] = [];
  private readonly path: { gap: Gap; position: number }[] = [];
  private best: readonly { gap: Gap; position: number }[] = [];
  private least = 0;
  private tried = 0;
  /** Only the shifts' own costs count. */
  private shiftsOnly = false;
  /** The timetable's costs before the group. */
  private base = 0;
  private baseShifts = 0;

  constructor(instance: Instance, solution: Solution, timetable: Timetable) {
    this.solution = solution;
    this.timetable = timetable;
    this.nudge = instance.travelRate === 0 ? TRAVEL_NUDGE : 0;
  }

  /** Places all the visits or none, for less than `below`. A job of several people comes that many times in a row. */
  place(visits: readonly GapQueue[], below: number, shiftsOnly: boolean): boolean {
    const { timetable, rests } = this;
    this.shiftsOnly = shiftsOnly;
    rests[visits.length - 1] = 0;
    for (let at = visits.length - 1; at > 0; at--) {
      const cheapest = visits[at].at(0, Infinity);
      if (!cheapest) return false;
      rests[at - 1] = rests[at] + cheapest.cost - cheapest.marginal;
    }
    this.visits = visits;
    this.least = below;
    this.best = [];
    this.tried = 0;
    this.base = this.total();
    this.baseShifts = timetable.shiftCost;
    const inPlace = this.extend(0, 0, 0);
    timetable.ceiling = Infinity;
    if (this.best.length === 0 || !(inPlace || this.redo())) return false;
    for (const [at, { gap, position }] of this.best.entries()) this.solution.insert(visits[at].job, gap.route, position);
    return true;
  }

  private total(): number {
    const { timetable } = this;
    return (this.shiftsOnly ? timetable.shiftCost : timetable.cost) + this.nudge * timetable.travelMinutes;
  }

  private redo(): boolean {
    const { timetable, visits } = this;
    const mark = timetable.mark();
    const done = this.best.every(
      ({ gap, position }, at) => timetable.insert(gap.route.shift, visits[at].job, position) && timetable.settle(),
    );
    if (!done) timetable.rollback(mark);
    return done;
  }

  /** Tries the gaps of one visit. True where a single visit's last trial was its best, and has been left in place. */
  private extend(depth: number, steering: number, firstRank: number): boolean {
    const { timetable, visits, path, rests } = this;
    const queue = visits[depth];
    const { job } = queue;
    const spent = this.total() - this.base + steering + rests[depth];
    const last = depth === visits.length - 1;
    let left = visits.length === 1 ? MOST_TRIED_ALONE : (MOST_TRIED_TOGETHER[depth] ?? 1);
    for (let rank = firstRank, gap; left > 0 && (gap = queue.at(rank, this.least - spent)); rank++) {
      const { shift } = gap.route;
      if (depth > 0 && timetable.marginal(shift, job) === Infinity) continue;
      // Beside an earlier visit of the group, it may go on either side.
      let [position, beside, shared] = [gap.position, 0, false];
      for (let at = 0; at < depth; at++) {
        if (path[at].gap.route !== gap.route) continue;
        shared = true;
        if (path[at].gap.position < gap.position) position++;
        else if (path[at].gap.position === gap.position) beside++;
      }
      const room = this.least - spent - gap.steering;
      if (depth > 0 && !shared && !shift.floatingBreak && timetable.probe(shift, job, position, room) >= room) continue;
      for (left--; beside >= 0; beside--) {
        if (++this.tried > MOST_TRIED_IN_ALL + visits.length) return false;
        const mark = timetable.mark();
        timetable.ceiling = this.baseShifts + this.least - steering - gap.steering - rests[depth];
        if (timetable.insert(shift, job, position + beside) && timetable.settle()) {
          const cost = this.total() - this.base + steering + gap.steering;
          path[depth] = { gap, position: position + beside };
          if (!last) {
            const again = visits[depth + 1] === queue;
            if (cost + rests[depth] < this.least) this.extend(depth + 1, steering + gap.steering, again ? rank + 1 : 0);
          } else if (cost < this.least) {
            this.least = cost;
            this.best = path.slice(0, visits.length);
            if (depth === 0 && !queue.at(rank + 1, cost - 1e-12)) return true;
          }
        }
        timetable.rollback(mark);
      }
    }
    return false;
  }
}
