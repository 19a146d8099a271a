import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import type { FallingValues } from '../../methods/oracles/oracle.ts';
import type { Incumbent } from '../incumbent.ts';
import { allExact } from '../pricing/knapsack-relaxation.ts';
import type { Counted } from '../pricing/route-relaxation.ts';
import { Bundle } from './bundle.ts';
import { Master } from './master.ts';
import { ROOT } from './node.ts';
import { MasterProblem, type PricingCache } from './problem.ts';

/** With no more jobs, the master's own duals mostly settle soon enough, so it has the first turn. */
const FEW_JOBS = 75;
/** Forward labels grow steeply with the jobs on a shift. */
const SHORT_SHIFT = 12;
/** On longer shifts they are worth their time only where the gap is this near a proof. */
const NARROW_GAP = 0.003;
/** Where counting time leaves a wider gap, loads may be what binds. */
const WIDE_GAP = 0.1;
/** Of a typical job's profit. */
const FIRST_LEEWAY = 0.02;
const MOST_BUNDLE_TURNS = 2;
const SHARE_BEFORE_PROOF = 0.8;

/** The root of the master, in turns: a bundle over relaxed routes gives a bound and duals, and from those the true master closes in. */
export class RootRelaxation {
  private readonly problem: MasterProblem;
  private readonly master: Master;
  private readonly cache: PricingCache;
  private bundle: Bundle | undefined;
  private bundleTurns = 0;

  constructor(problem: MasterProblem, master: Master, cache: PricingCache) {
    this.problem = problem;
    this.master = master;
    this.cache = cache;
  }

  /** The bundle has work left, so the master's turn has not come. */
  get bundling(): boolean {
    const { instance, incumbent } = this.problem;
    if (this.bundle) return !this.bundle.settled;
    const needed = instance.jobCount > FEW_JOBS || this.cache.priceable === false;
    return needed && !instance.stationary && incumbent.best.missing === 0 && incumbent.best.items.length > 0;
  }

  /** Whether one more turn of about the same length may well lower the bound. */
  get promising(): boolean {
    if (!this.bundling) return this.cache.priceable === undefined;
    return !this.bundle || (this.bundleTurns < MOST_BUNDLE_TURNS && this.bundle.bound < Infinity);
  }

  /** A bound on the master's objective. It works while that is `allowed`, and proving the bound may then take the rest of the `budget`. */
  relax(allowed: Budget, budget: Budget): number {
    const { cache, master, problem } = this;
    if (this.bundling) {
      this.bundleTurns++;
      const bundle = (this.bundle ??= this.likeliestBundle(allowed));
      bundle.tighten(allowed, budget);
      if (!bundle.settled) return bundle.bound;
      if (bundle.bound < Infinity) master.steady(bundle.centre, FIRST_LEEWAY * bundle.unit);
    }
    const { bound: known = Infinity, stake = 0, exactRounds = false } = this.bundle ?? {};
    const hopeless = exactRounds && known < Infinity && known - problem.toBeat > NARROW_GAP * stake;
    if (hopeless || cache.priceable === false || cannotBeat(known, problem.toBeat)) return known;
    const { bound, converged } = master.relax(ROOT, allowed);
    // Labelling for short shifts that only ran out of time gets another turn.
    if (converged || allExact(problem.knapsacks)) cache.priceable = true;
    else if (!allowed.over() || !this.hasShortShifts()) cache.priceable ??= false;
    return Math.min(known, bound);
  }

  private hasShortShifts(): boolean {
    const { plan } = this.problem.incumbent.best;
    return plan.flat().length <= SHORT_SHIFT * plan.filter((jobs) => jobs.length > 0).length;
  }

  private likeliestBundle(budget: Budget): Bundle {
    const { problem, cache } = this;
    const sketched = (counted: Counted): Bundle => {
      // Forward labels are pruned by time alone, so where they are many the bundle's bound must stand by itself.
      const bundle = new Bundle(problem, cache.relaxations, { counted, exactRounds: counted !== 'time' || !this.hasShortShifts() });
      bundle.sketch(budget);
      return bundle;
    };
    let best = sketched('time');
    for (const resource of problem.instance.resources.keys()) {
      if (best.merit - problem.toBeat <= WIDE_GAP * best.stake || budget.over()) break;
      const other = sketched(resource);
      if (other.merit < best.merit) best = other;
    }
    return best;
  }
}

/** The master's relaxation with no branching: a bound on the score of plans that lack no more than the incumbent. */
export function rootBound(incumbent: Incumbent, cache: PricingCache, budget: Budget, falling?: FallingValues): number {
  const problem = new MasterProblem(incumbent, cache, falling);
  return withProgram((program) => {
    const master = new Master(problem, program);
    master.addBestPlan();
    return problem.scoreBound(new RootRelaxation(problem, master, cache).relax(budget.share(SHARE_BEFORE_PROOF), budget));
  });
}
