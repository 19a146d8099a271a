import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { cached, highest, sum } from '../../core/numbers.ts';
import { fixed, scaled, valueAt } from '../../core/lp/linear.ts';
import { type Aim, type Attackable, costNow, gainsAt, type Point, polytopeOf } from './model.ts';
import { addChoice, addResponse, maximise, PLAIN_NODES, solveMixed } from './programs.ts';
import { type Scenario, Recourse, ShockProgram } from './recourse.ts';

/** What some choices are proven to cost at most, whatever happens. */
export interface Guarantee {
  /** With the late choices that secure it. */
  readonly x: Point;
  readonly cost: number;
  /** The worst scenario found. */
  readonly scenario: Scenario;
  /** That scenario costs as much as the guarantee. */
  readonly attained: boolean;
}

export interface Verdict {
  /** A shortage, where `scenario` is one on which the needs cannot be met. */
  readonly aim: Aim;
  /** The worst found, with any late choices relaxed. */
  readonly scenario: Scenario;
  readonly guarantee?: Guarantee;
  /** More time would not change it. */
  readonly settled: boolean;
}

export interface Hearing {
  readonly budget: Budget;
  /** Choices that are found to cost this much or more need no guarantee. */
  readonly toBeat?: number;
  /** The relative gap: a guarantee may overstate the worst cost by this share. */
  readonly gap?: number;
}

/** Needs count as met to this much. */
export const MET = 1e-6;
const EXACT = 1e-7;
const NUDGE = 1e-4;
const REMEMBERED = 4;

/** The adversary's subproblems, which find the worst scenario for given first-stage choices. Dispose of it. */
export class Judge {
  readonly model: Attackable;
  readonly shockProgram: ShockProgram;
  private readonly programs = new Map<Aim, Recourse>();
  /** The gains that led to the last few worst scenarios. */
  private readonly leads: Point[] = [];
  /** Exact searches that needed cuts, less those that did not. Above 0, plain branching is skipped. */
  private stubbornness = 0;

  constructor(model: Attackable) {
    this.model = model;
    this.shockProgram = new ShockProgram(model);
  }

  respond(aim: Aim, x: Point, shocks: Point): Scenario {
    return cached(this.programs, aim, () => new Recourse(this.model, aim)).respond(x, shocks);
  }

  /**
   * Alternating two linear programs (`climb`) finds a bad scenario cheaply. The
   * exact search runs only for choices that could be the best.
   */
  assess(x: Point, { budget, toBeat = Infinity, gap = 0 }: Hearing): Verdict {
    const { model } = this;
    let short = model.complete ? undefined : this.search('shortage', x);
    if (short && short.harm > MET) return { aim: 'shortage', scenario: short, settled: true };
    const scenario = this.search(
      'cost',
      x.map((value, at) => (model.choices[at].late ? NaN : value)),
    );
    const least = costNow(model, x) + scenario.harm;
    if (least >= toBeat) return { aim: 'cost', scenario, settled: true };
    if (short) {
      const proof = this.prove('shortage', x, short, MET / 2, budget);
      short = proof.scenario;
      if (short.harm > MET) return { aim: 'shortage', scenario: short, settled: true };
      if (proof.bound > 2 * MET) return { aim: 'cost', scenario, settled: false };
    }
    const slack = Math.max(gap, EXACT) * Math.max(1, Math.abs(least));
    if (model.choices.some(({ late }) => late)) return { aim: 'cost', scenario, ...this.freezing(x, scenario, slack, budget) };
    const { guarantee, settled, worst } = this.secure(x, scenario, slack, budget);
    return { aim: 'cost', scenario: worst, guarantee, settled };
  }

  /** A quick bad scenario, by climbing from one that was bad for like choices. */
  probe(aim: Aim, x: Point, like: Scenario): Scenario {
    return this.climb(aim, x, gainsAt(this.model, like.prices));
  }

  dispose(): void {
    for (const program of [this.shockProgram, ...this.programs.values()]) program.dispose();
  }

  /**
   * Zeng and Wang's bound for integer recourse (4.2): the late choices that suit the worst relaxed scenario are frozen, and attacked
   * afresh. So is making none.
   */
  private freezing(x: Point, scenario: Scenario, slack: number, budget: Budget): Pick<Verdict, 'guarantee' | 'settled'> {
    const { model } = this;
    const suited = withProgram((program) => {
      const standIns = model.choices.map((choice, at) => (choice.late ? addChoice(program, choice) : fixed(x[at])));
      const objective = maximise(program, scaled(addResponse(program, model, standIns, scenario.shocks.map(fixed)).cost, -1));
      const { best } = solveMixed(program, objective, { budget: budget.share(0.3), floor: -Infinity, gap: 0, mostNodes: PLAIN_NODES.bigM });
      return best && standIns.map((choice, at) => (model.choices[at].late ? Math.round(valueAt(choice, best.values)) : x[at]));
    });
    const tried = suited?.some((value, at) => value !== x[at]) ? [suited, x] : [x];
    const secured = tried.map((frozen, at) =>
      this.secure(frozen, this.search('cost', frozen), slack, budget.share(1 / (tried.length - at))),
    );
    return {
      guarantee: highest(secured, ({ guarantee }) => -(guarantee?.cost ?? Infinity))?.guarantee,
      settled: secured.every(({ settled }) => settled),
    };
  }

  private secure(x: Point, known: Scenario, slack: number, budget: Budget): Pick<Verdict, 'guarantee' | 'settled'> & { worst: Scenario } {
    const { scenario, bound } = this.prove('cost', x, known, slack, budget);
    const now = costNow(this.model, x);
    const attained = bound - scenario.harm <= 3 * EXACT * Math.max(1, Math.abs(now + scenario.harm));
    const guarantee = Number.isFinite(bound) ? { x, cost: now + (attained ? scenario.harm : bound), scenario, attained } : undefined;
    return { guarantee, settled: bound - scenario.harm <= 3 * slack, worst: scenario };
  }

  private prove(aim: Aim, x: Point, known: Scenario, slack: number, budget: Budget): { scenario: Scenario; bound: number } {
    const { model } = this;
    if (polytopeOf(model, x).limits.every(({ high }) => high === 0)) return { scenario: known, bound: known.harm };
    const frozen = aim === 'cost' ? sum(model.choices.entries(), ([at, { cost, late }]) => (late ? cost * x[at] : 0)) : 0;
    const challenge = { x, aim, beyond: known.harm - frozen + slack, slack, stubborn: this.stubbornness > 0, budget };
    const { shocks, bound, neededCuts } = model.adversary(challenge);
    this.stubbornness += neededCuts ? 1 : -1;
    const found = shocks && this.climb(aim, x, gainsAt(model, this.respond(aim, x, shocks).prices));
    if (!found || found.harm <= known.harm) return { scenario: known, bound: bound + frozen };
    this.remember(found);
    return { scenario: found, bound: bound + frozen };
  }

  /** The first start weighs every need alike, so that where nothing does harm the scenario is still a heavy one. */
  private search(aim: Aim, x: Point): Scenario {
    const { model } = this;
    const starts = [
      gainsAt(
        model,
        model.needs.map(({ dearest }) => dearest || 1),
      ),
      ...this.leads,
    ];
    const scenarios = starts.map((gains) => this.climb(aim, x, gains));
    const worst = scenarios.reduce((kept, scenario) => (scenario.harm > kept.harm + 1e-9 ? scenario : kept));
    if (worst.harm > MET) this.remember(worst);
    return worst;
  }

  private remember(scenario: Scenario): void {
    const gains = gainsAt(this.model, scenario.prices);
    if (this.leads.some((lead) => lead.every((gain, at) => Math.abs(gain - gains[at]) < 1e-9))) return;
    if (this.leads.unshift(gains) > REMEMBERED) this.leads.pop();
  }

  /** The best shocks for the prices, then the prices of those shocks, until neither gains. */
  private climb(aim: Aim, x: Point, start: Point): Scenario {
    const { limits } = polytopeOf(this.model, x);
    const step = (gains: Point): Scenario => {
      const { shocks } = this.shockProgram.best(x, gains);
      // Of several optimal prices, a start from just inside the set keeps those that say what more of a shock would do.
      this.respond(
        aim,
        x,
        shocks.map((shock, at) => shock + NUDGE * (limits[at].high / 2 - shock)),
      );
      return this.respond(aim, x, shocks);
    };
    for (let scenario = step(start); ;) {
      const next = step(gainsAt(this.model, scenario.prices));
      if (next.harm <= scenario.harm + 1e-9 * Math.max(1, Math.abs(scenario.harm))) return scenario;
      scenario = next;
    }
  }
}

export function withJudge<Result>(model: Attackable, work: (judge: Judge) => Result): Result {
  const judge = new Judge(model);
  try {
    return work(judge);
  } finally {
    judge.dispose();
  }
}
