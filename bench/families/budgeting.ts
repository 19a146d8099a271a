/** Capital budgeting (Kämmerling and Kurtz, section 3.2): start projects now, or later for less, with a loan at either time. */
import type { Terms } from '../../solver/core/lp/highs.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import type { Random } from '../../solver/core/random.ts';
import { type Choice, type ChoiceOracle, type Description, FREE, type TwoStage } from '../../solver/methods/two-stage/problem.ts';

export interface Budgeting {
  readonly costs: readonly number[];
  readonly profits: readonly number[];
  /** For each project, how its profit follows each risk factor. */
  readonly loadings: readonly (readonly number[])[];
  readonly funds: number;
  /** Now, and later. */
  readonly loans: readonly [number, number];
  readonly loanFees: readonly [number, number];
  /** The share of its profit that a late project earns. */
  readonly lateShare: number;
}

/** For each project, the share of its profit that it earns. The first stage is the projects started now, and then the first loan. */
type Earning = readonly number[];

/**
 * The paper's data are not public, so these are our own: a return of about a fifth, funds for half the projects, and loans of a fifth of
 * that.
 */
export function sampleBudgeting(projects: number, factors: number, random: Random): Budgeting {
  const costs = range(projects).map(() => 10 + random.below(91));
  const funds = Math.round(sum(costs, (cost) => cost) / 2);
  const loan = Math.round(funds / 5);
  const loadings = costs.map(() => {
    const raw = range(factors).map(() => 2 * random.fraction() - 1);
    return raw.map((loading) => loading / sum(raw, Math.abs));
  });
  return {
    costs,
    profits: costs.map((cost) => cost * (0.15 + 0.1 * random.fraction())),
    loadings,
    funds,
    loans: [loan, loan],
    loanFees: [0.12 * loan, 0.144 * loan],
    lateShare: 0.8,
  };
}

/** A share u stands for the factor 2u − 1. */
function profitsOn({ profits, loadings }: Budgeting, shares: Float64Array): number[] {
  return profits.map(
    (profit, project) => profit * (1 + sum(shares.keys(), (factor) => loadings[project][factor] * (shares[factor] - 0.5))),
  );
}

function choiceOf(budgeting: Budgeting, plan: Earning, loans: readonly number[]): Choice<Earning> {
  const { profits, loadings, loanFees } = budgeting;
  const atZero = profitsOn(budgeting, new Float64Array(loadings[0].length));
  return {
    plan,
    first: Int8Array.of(...plan.map((share) => Number(share === 1)), loans[0]),
    level: sum(plan.keys(), (project) => plan[project] * atZero[project]) - loans[0] * loanFees[0] - loans[1] * loanFees[1],
    slopes: loadings[0].map((_, factor) => -sum(plan.keys(), (project) => plan[project] * profits[project] * loadings[project][factor])),
  };
}

/** Depth first, by falling return. The bound fills both knapsacks in part: what is started now, and what is started at all. */
function oracleOf(budgeting: Budgeting): ChoiceOracle<Earning> {
  const { costs, funds, loans, loanFees, lateShare } = budgeting;
  return (shares, fixings) => {
    const profits = profitsOn(budgeting, shares);
    const started = range(costs.length).filter((project) => fixings[project] === 1);
    const order = range(costs.length)
      .filter((project) => fixings[project] !== 1 && profits[project] > 0)
      .sort((a, b) => profits[b] / costs[b] - profits[a] / costs[a]);
    const plan: number[] = costs.map((_, project) => Number(fixings[project] === 1));
    let best: { value: number; plan?: Earning; taken?: readonly number[] } = { value: -Infinity };

    function fill(from: number, room: number, now: boolean): number {
      let [profit, left] = [0, room];
      for (let at = from; at < order.length && left > 0; at++) {
        const project = order[at];
        if (now && fixings[project] === 0) continue;
        profit += profits[project] * Math.min(1, left / costs[project]);
        left -= costs[project];
      }
      return profit;
    }

    function descend(at: number, value: number, roomNow: number, room: number, taken: readonly number[]): void {
      if (roomNow < 0 || room < 0) return;
      if (value > best.value) best = { value, plan: [...plan], taken };
      if (value + lateShare * fill(at, room, false) + (1 - lateShare) * fill(at, Math.min(room, roomNow), true) <= best.value + 1e-10)
        return;
      const project = order[at];
      for (const share of fixings[project] === FREE ? [1, lateShare, 0] : [lateShare, 0]) {
        plan[project] = share;
        descend(
          at + 1,
          value + share * profits[project],
          roomNow - (share === 1 ? costs[project] : 0),
          room - (share > 0 ? costs[project] : 0),
          taken,
        );
      }
    }

    for (const taken of [
      [1, 1],
      [1, 0],
      [0, 1],
      [0, 0],
    ].filter(([now]) => fixings[costs.length] !== 1 - now)) {
      const room = funds + taken[0] * loans[0] - sum(started, (project) => costs[project]);
      descend(
        0,
        sum(started, (project) => profits[project]) - taken[0] * loanFees[0] - taken[1] * loanFees[1],
        room,
        room + taken[1] * loans[1],
        taken,
      );
    }
    return { bound: best.value, best: best.plan && choiceOf(budgeting, best.plan, best.taken ?? []) };
  };
}

export function budgetingProblem(budgeting: Budgeting): TwoStage<Earning> & Description {
  const { costs, loadings, funds, loans, loanFees, lateShare } = budgeting;
  const spent = (columns: readonly number[]): Terms => costs.map((cost, project) => [columns[project], cost]);
  return {
    fixings: new Int8Array(costs.length + 1).fill(FREE),
    set: { size: loadings[0].length, rows: [] },
    oracles: [oracleOf(budgeting)],
    complete: true,
    addScenario(program, first, shares) {
      const [loan, lateLoan, late] = [first[costs.length], program.addInteger(0), costs.map(() => program.addInteger(0))];
      program.addRow(-Infinity, funds, [...spent(first), [loan, -loans[0]]]);
      program.addRow(-Infinity, funds, [...spent(first), ...spent(late), [loan, -loans[0]], [lateLoan, -loans[1]]]);
      for (const project of costs.keys())
        program.addRow(-Infinity, 1, [
          [first[project], 1],
          [late[project], 1],
        ]);
      const earned = profitsOn(budgeting, shares).flatMap((profit, project): Terms => [
        [first[project], profit],
        [late[project], lateShare * profit],
      ]);
      return [[loan, -loanFees[0]], [lateLoan, -loanFees[1]], ...earned];
    },
  };
}
