import type { Random } from '../../core/random.ts';
import type { Instance } from '../instance.ts';
import type { Neighbours } from './neighbours.ts';
import { Relink } from './relink.ts';
import { type Cut, FROZEN, type Solution, UNPLACED } from './solution.ts';
import type { Route } from './route.ts';
import { clientsOf } from '../rules/continuity.ts';
import type { Timetable } from '../timing/timetable.ts';

const MEAN_REMOVED = 10;
const LONGEST_STRING = 10;
/** From a long route, a string may be half of it up to this. */
const LONGEST_OF_LONG = 20;
const BARE_RELINKS = 0.3;
const BUNDLE_SHARE = 0.5;
const MOST_BUNDLED = 14;
const TAIL_SHARE = 0.3;
const MOST_OUTSIDERS = 12;
// The larger the plan, the less a focused search should stir up the rest of it.
const UNFOCUSED_JOBS = 20;

/** Takes strings of nearby jobs out of a plan, after Christiaens and Vanden Berghe (2020). */
export class Ruin {
  focus: readonly number[] = [];
  /** False where jobs may change shift only by insertion, which something else then steers. */
  exchangesTails = true;
  /** The last step moved a stretch of a route, so its loss says little about a usual step's. */
  relinked = false;
  private readonly relink: Relink;
  private readonly instance: Instance;
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  /** Where new faces cost: for each job, all the jobs of its client. */
  private readonly visitsOf: readonly (readonly number[])[] | undefined;

  constructor(instance: Instance, solution: Solution, neighbours: Neighbours, random: Random) {
    this.instance = instance;
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
    this.relink = new Relink(instance, solution, neighbours, random);
    if (!instance.rules.includes('continuity')) return;
    const clients = clientsOf(instance.project);
    const byClient = Map.groupBy(clients.keys(), (job) => clients[job]);
    this.visitsOf = [...clients].map((client, job) => (client < 0 ? undefined : byClient.get(client)) ?? [job]);
  }

  /** Returns the jobs to try to put in: those taken out, and some that were not in the plan. Undefined where the rest would not hold. */
  apply(): number[] | undefined {
    const { instance, solution, random } = this;
    if (!solution.timetable) return this.relinkAndCut();
    const loose =
      this.visitsOf && this.focus.length === 0 && random.fraction() < BUNDLE_SHARE
        ? this.cutBundles(this.visitsOf)
        : this.cutStrings(this.seed(), []);
    const withPartners = random.fraction() < 0.8;
    for (let at = 0, count = loose.length; withPartners && at < count; at++)
      for (const partner of instance.ties.partners[loose[at]]) solution.removeJob(partner, loose);
    return solution.afterRemovals(loose) ? loose : undefined;
  }

  /** A face goes only with its last visit, so this takes out all that one worker does for a client, for a few nearby clients. */
  private cutBundles(visitsOf: readonly (readonly number[])[]): number[] {
    const { instance, solution, random } = this;
    const { shiftsOf } = solution.timetable as Timetable;
    const seed = random.pick(solution.movable);
    const near = this.neighbours.of(seed);
    const loose: number[] = [];
    const enough = 2 + random.below(MOST_BUNDLED);
    for (let turn = 0, job = seed; turn < MOST_BUNDLED && loose.length < enough; turn++) {
      if (solution.shiftOf[job] >= 0) {
        const { worker } = instance.shifts[random.pick(shiftsOf[job])];
        for (const other of visitsOf[job])
          if (shiftsOf[other].some((shift) => instance.shifts[shift].worker === worker) && loose.length < 2 * MOST_BUNDLED)
            solution.removeJob(other, loose);
      }
      job = near[Math.floor(near.length * random.fraction() ** 3)] ?? seed;
    }
    return loose;
  }

  private seed(): number {
    const { instance, solution, random, focus } = this;
    return random.pick(
      focus.length > 0 && random.fraction() > Math.min(0.5, UNFOCUSED_JOBS / instance.jobCount) ? focus : solution.movable,
    );
  }

  private relinkAndCut(): number[] | undefined {
    const [seed, loose]: [number, number[]] = [this.seed(), []];
    const holds = this.exchangesTails && !this.instance.stationary ? this.relink.apply(seed, loose) : undefined;
    this.relinked = holds !== undefined;
    if (holds === false) return undefined;
    return holds && this.random.fraction() < BARE_RELINKS ? loose : this.cutStrings(seed, loose);
  }

  private cutStrings(seed: number, loose: number[]): number[] {
    const { instance, solution, random } = this;
    const scattered = instance.stationary || (!this.relinked && random.fraction() < 0.1);
    const near = scattered ? undefined : this.neighbours.of(seed);
    const mostOutsiders = 1 + random.below(MOST_OUTSIDERS);
    const related = (rank: number): number => (rank === 0 ? seed : near ? near[rank - 1] : random.pick(solution.movable));
    const relatedCount = near ? near.length + 1 : 48;
    for (let rank = 0; rank < relatedCount && loose.length < mostOutsiders; rank++) {
      const job = related(rank);
      if (solution.shiftOf[job] === UNPLACED && (rank === 0 || random.fraction() < 0.7) && !loose.includes(job)) loose.push(job);
    }

    let strings = 0;
    let longest = 0;
    const cuts: Cut[] = [];
    if (solution.shiftOf[seed] === UNPLACED) {
      // An outsider can only come in where room is made on a shift that may do it.
      const shifts = instance.shiftsFor(seed);
      const route = shifts.length > 0 && (scattered || random.fraction() < 0.3) ? solution.routes[random.pick(shifts).index] : undefined;
      if (route && route.jobs.length > 0 && solution.shiftOf[route.jobs[0]] !== FROZEN)
        this.cut(route, random.below(route.jobs.length), LONGEST_STRING, loose);
    }
    for (let rank = 0; rank < relatedCount; rank++) {
      const job = related(rank);
      if (solution.shiftOf[job] < 0) continue;
      const route = solution.routes[solution.shiftOf[job]];
      if (longest === 0) {
        const size = route.jobs.length;
        longest = Math.max(Math.min(LONGEST_STRING, size + 1), Math.min(LONGEST_OF_LONG, size >> 1));
        strings = 1 + random.below(Math.min(5, (4 * Math.max(MEAN_REMOVED, 0.6 * longest)) / (1 + longest) - 1));
      }
      // With few shifts, a second string from the same one is the only way to reorder it widely.
      if (cuts.some((cut) => cut.route === route) && (solution.routes.length > 3 || random.fraction() < 0.7)) continue;
      cuts.push({ route, position: this.cut(route, route.jobs.indexOf(job), longest, loose) });
      if (--strings === 0) break;
    }
    if (near && !this.relinked && this.exchangesTails && cuts.length > 1 && random.fraction() < TAIL_SHARE)
      this.exchangeTails(cuts[0], random.pick(cuts.slice(1)));
    return loose;
  }

  /** The gaps that two strings leave are where their routes most easily change ends (the 2-opt* of Potvin and Rousseau). */
  private exchangeTails(a: Cut, b: Cut): void {
    const [aFrom, bFrom] = [a, b].map(({ route, position }) => Math.min(position, route.jobs.length));
    if (a.route !== b.route && a.route.couldJoin(aFrom, b.route, bFrom) && b.route.couldJoin(bFrom, a.route, aFrom))
      this.solution.exchangeTails(a.route, aFrom, b.route, bFrom);
  }

  /** Removes a string around a position, at times sparing its middle. Returns where the gap is. */
  private cut(route: Route, position: number, longest: number, removed: number[]): number {
    const { random, solution } = this;
    const size = route.jobs.length;
    const length = random.fraction() < 0.01 && size <= 4 * LONGEST_STRING ? size : 1 + random.below(Math.min(size, longest));
    const spared = length > 1 && length < size && random.fraction() < 0.5 ? 1 + random.below(size - length) : 0;
    const lowest = Math.max(0, position - length - spared + 1);
    const first = lowest + random.below(Math.min(position, size - length - spared) - lowest + 1);
    const head = spared > 0 ? 1 + random.below(length - 1) : length;
    if (spared > 0) solution.remove(route, first + head + spared, length - head, removed);
    solution.remove(route, first, head, removed);
    return first;
  }
}
