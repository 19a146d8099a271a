import type { Random } from '../../core/random.ts';
import type { Instance } from '../instance.ts';
import type { Neighbours } from './neighbours.ts';
import type { Cut, Solution } from './solution.ts';

/** Strings alone rearrange a shorter route well enough. */
const LONG_ROUTE = 15;
const SHARES = { split: 0.03, reversal: 0.1, tails: 0.2, segments: 0.2 };
const NEAR_JOBS = 20;
const LONGEST_SEGMENT = 20;
const ENDS_TRIED = 40;

/**
 * Moves whole stretches of long routes, which removal and insertion would take many lucky steps to do. The few jobs that then break
 * a rule are taken out, to be put back with the strings.
 */
export class Relink {
  private readonly instance: Instance;
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;

  constructor(instance: Instance, solution: Solution, neighbours: Neighbours, random: Random) {
    this.instance = instance;
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
  }

  /** Perhaps changes the routes at a job. Returns whether they still hold, or undefined where it changed nothing. */
  apply(seed: number, removed: number[]): boolean | undefined {
    const { solution, random } = this;
    const route = solution.shiftOf[seed] >= 0 ? solution.routes[solution.shiftOf[seed]] : undefined;
    if (!route || route.jobs.length < LONG_ROUTE) return undefined;
    const after = { route, position: route.jobs.indexOf(seed) + 1 };
    let lot = random.fraction();
    if ((lot -= SHARES.split) < 0) return this.split(after, seed, removed);
    if ((lot -= SHARES.reversal) < 0) return this.reverse(after, seed, removed);
    if (lot >= SHARES.tails + SHARES.segments) return undefined;
    const other = this.cutNear(seed, (near) => near.route !== route);
    if (!other || !route.couldJoin(after.position, other.route, other.position)) return undefined;
    const [ourEnd, theirEnd] = lot < SHARES.tails ? [route.jobs.length, other.route.jobs.length] : this.closestEnds(after, other);
    return solution.exchange(after, ourEnd, other, theirEnd, removed);
  }

  /** Gives a route's tail to an empty shift. */
  private split(cut: Cut, seed: number, removed: number[]): boolean | undefined {
    const { instance, solution, random } = this;
    const route = solution.routes[random.pick(instance.shiftsFor(seed)).index];
    if (route.jobs.length > 0 || !solution.vacancies.mayHold(route.shift.index, seed)) return undefined;
    return solution.exchange(cut, cut.route.jobs.length, { route, position: 0 }, 0, removed);
  }

  /** The 2-opt of Croes, which puts the seed beside a neighbour on its own route. */
  private reverse({ route, position }: Cut, seed: number, removed: number[]): boolean | undefined {
    const other = this.cutNear(seed, (near) => near.route === route && Math.abs(near.position + 1 - position) > 2);
    if (!other) return undefined;
    const side = this.random.below(2);
    const [from, to] = [Math.min(position - 1, other.position) + side, Math.max(position - 1, other.position) + side];
    return this.solution.rewrite(route, route.jobs.toSpliced(from, to - from, ...route.jobs.slice(from, to).reverse()), removed);
  }

  /** The place before one of the seed's nearest neighbours. */
  private cutNear(seed: number, suits: (cut: Cut) => boolean): Cut | undefined {
    const { solution, random } = this;
    const near = this.neighbours.of(seed);
    for (let tries = 0; tries < 6; tries++) {
      const job = near[Math.floor(Math.min(NEAR_JOBS, near.length) * random.fraction() ** 2)];
      if (solution.shiftOf[job] < 0) continue;
      const route = solution.routes[solution.shiftOf[job]];
      const cut = { route, position: route.jobs.indexOf(job) };
      if (suits(cut)) return cut;
    }
    return undefined;
  }

  /** Where two routes can best change back, a like number of jobs on: the CROSS exchange of Taillard and others (1997). */
  private closestEnds(ours: Cut, theirs: Cut): [number, number] {
    const { instance, random } = this;
    const placeAt = ({ route: { jobs, shift } }: Cut, position: number): number =>
      position < 0 ? shift.from : position < jobs.length ? instance.place[jobs[position]] : shift.to;
    const trip = (from: number, to: number): number => ours.route.shift.travel.between(from, to);
    let [least, ends]: [number, [number, number]] = [Infinity, [ours.position, theirs.position + 1]];
    for (let tries = 0; tries < ENDS_TRIED; tries++) {
      const length = 1 + random.below(Math.min(LONGEST_SEGMENT, theirs.route.jobs.length - theirs.position));
      const theirEnd = theirs.position + length;
      const ourEnd = Math.min(ours.route.jobs.length, ours.position + Math.max(0, length + random.below(9) - 4));
      const [ourLast, ourNext] = [placeAt(ours, ourEnd - 1), placeAt(ours, ourEnd)];
      const [theirLast, theirNext] = [placeAt(theirs, theirEnd - 1), placeAt(theirs, theirEnd)];
      const theirNewLast = ourEnd > ours.position ? ourLast : placeAt(theirs, theirs.position - 1);
      const added = trip(theirLast, ourNext) + trip(theirNewLast, theirNext) - trip(ourLast, ourNext) - trip(theirLast, theirNext);
      if (added < least) [least, ends] = [added, [ourEnd, theirEnd]];
    }
    return ends;
  }
}
