import type { Budget } from '../../core/budget.ts';
import type { LinearProgram, LinearSolution } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { range, sum } from '../../core/numbers.ts';
import { type Column, columnsOf, worthOf } from './columns.ts';
import { type Node, ROOT, Rules } from './node.ts';
import { allExact } from '../pricing/knapsack-relaxation.ts';
import { priceWithPairs } from '../pricing/pricer.ts';
import type { MasterProblem } from './problem.ts';
import { DropRows } from './drop-rows.ts';
import { RestrictedProgram, type Share as ShareOf } from './restricted.ts';
import { counts, type SubsetRow, violatedSubsetRows } from './subset-rows.ts';

export type Share = ShareOf<Column>;

export interface Relaxation {
  readonly bound: number;
  /** The last solution. Absent where the node was cut off, or the program could not be solved. */
  readonly shares?: readonly Share[];
  /** Its price for each job. */
  readonly duals?: Float64Array;
  /** No shift would improve it. */
  readonly converged: boolean;
}

const MOST_FROM_POOL = 150;
const MOST_DISJOINT = 4;
const WIDENING = 3;
// What a round's look through the pool, and each cut in its program, take in search steps.
const COLUMNS_PER_STEP = 200;
const STEPS_PER_CUT = 5;

/** Set partitioning over shifts: a row per job, and one per kind of shift. Its columns are generated as needed. It knows no rule across shifts, and is then a relaxation. */
export class Master {
  private readonly problem: MasterProblem;
  private readonly program: LinearProgram;
  /** The program's first columns are one slack per row. */
  private readonly entries: RestrictedProgram<Column>;
  private readonly penalties: Float64Array;
  private readonly dropRows: DropRows | undefined;
  /**
   * Columns that let a job be done twice. They put a floor under its profit, which steadies the first prices. With no better guess
   * it is zero (a dual-optimal inequality: Ben Amor, Desrosiers and Valério de Carvalho, 2006). They give way once no shift is found.
   */
  private readonly surpluses: number[] = [];
  private floors: { readonly profits: Float64Array; readonly leeway: number } | undefined;
  private readonly cuts: { readonly jobs: SubsetRow; readonly row: number }[] = [];

  constructor(problem: MasterProblem, program: LinearProgram) {
    const { jobCount, kinds } = problem.instance;
    this.problem = problem;
    this.program = program;
    this.entries = new RestrictedProgram(program);
    this.penalties = new Float64Array(jobCount);
    for (const needed of [...problem.instance.people, ...kinds.map(() => 1)])
      program.addColumn(0, 0, Infinity, [[program.addRow(needed, needed), needed]]);
    this.dropRows = problem.falling && new DropRows(program, problem.falling);
    if (!allExact(problem.knapsacks))
      this.surpluses = range(jobCount).map((job) => program.addColumn(-problem.prizes[job], 0, Infinity, [[job, -1]]));
    // A shift that is paid for and left empty keeps the program feasible when a branch asks for more shifts.
    for (const [kind, { fee }] of problem.knapsacks.entries()) this.add({ kind, jobs: [], cost: fee });
  }

  /** False where it has the column already. */
  add(column: Column): boolean {
    if (this.entries.has(column)) return false;
    const cutRows = this.cuts.filter(({ jobs }) => counts(column, jobs)).map(({ row }) => row);
    const rows = [...column.jobs, this.penalties.length + column.kind, ...cutRows].map((row) => [row, 1] as const);
    this.entries.add(column, worthOf(column, this.problem.prizes), rows);
    return true;
  }

  addBestPlan(): void {
    const { pool, instance, incumbent } = this.problem;
    for (const column of pool.addAll(columnsOf(instance, incumbent.best.plan))) this.add(column);
  }

  /**
   * Holds each job's profit above a good guess, less a leeway that widens for as long as it binds (du Merle and others, 1999). It may
   * raise penalties past their due, so the best plan must lack no ranked job.
   */
  steady(profits: Float64Array, leeway: number): void {
    const { program, problem, penalties } = this;
    this.floors = { profits, leeway };
    for (const [job, column] of this.surpluses.entries()) {
      const beyondPrize = profits[job] - problem.prizes[job];
      program.setObjective(column, beyondPrize - leeway);
      // Doing a job twice must not pay for leaving it out.
      const penalty = 2 * problem.instance.people[job] * beyondPrize;
      if (penalty > penalties[job]) program.setObjective(job, -(penalties[job] = penalty));
    }
  }

  /** Cuts a solution off, if it can. The pricers do not see the cuts' prices, so they pay only where the pool has all the columns. */
  cutOff(shares: readonly Share[]): boolean {
    const violated = violatedSubsetRows(shares, this.penalties.length);
    for (const jobs of violated) this.cuts.push({ jobs, row: this.entries.addAtMostOne((column) => counts(column, jobs)) });
    return violated.length > 0;
  }

  /** Solves the relaxation at a node, or until it is plain that the node cannot beat the best plan. */
  relax(node: Node, budget: Budget): Relaxation {
    const { problem } = this;
    const rules = this.enter(node);
    const offset = problem.offset + sum(node.fixed, (column) => worthOf(column, problem.prizes));
    let waiting = problem.pool.columns().filter((column) => !this.entries.has(column) && rules.allows(column));
    let bound = Infinity;
    for (const solution of this.entries.rounds(budget)) {
      budget.spend(waiting.length / COLUMNS_PER_STEP + STEPS_PER_CUT * this.cuts.length);
      if (this.addFromPool(waiting, solution) && !budget.over()) {
        waiting = waiting.filter((column) => !this.entries.has(column));
        continue;
      }
      const shares = this.entries.sharesIn(solution);
      // While any kind has a shift that is easily found, the prices will change, so a proof for the others would be wasted.
      const quick = node === ROOT && problem.pricers.length > 1 ? this.price(rules, solution, budget, true) : undefined;
      const { added, dualBound, certain } = quick && (quick.added || quick.certain) ? quick : this.price(rules, solution, budget, false);
      bound = Math.min(bound, problem.roundedDown(offset + dualBound));
      if (cannotBeat(bound, problem.toBeat)) return { bound, converged: true };
      const unfinished = added || this.lowerFloors(solution) || this.raisePenalties(solution);
      if (!unfinished || budget.over()) return { bound, shares, duals: solution.duals, converged: !unfinished && certain };
    }
    return { bound, converged: false };
  }

  private enter(node: Node): Rules {
    const { program, problem, penalties } = this;
    const { jobCount, kinds } = problem.instance;
    const rules = new Rules(
      node,
      jobCount,
      kinds.map((kind) => kind.length),
    );
    const served = new Set(node.served);
    for (let job = 0; job < jobCount; job++) {
      const penalty = rules.settled[job]
        ? 0
        : Math.max(
            problem.firstPenalty(job, served.has(job)),
            served.has(job) || problem.instance.ranking.weights[job] > 0 ? penalties[job] : 0,
          );
      if (penalty !== penalties[job]) program.setObjective(job, -(penalties[job] = penalty));
    }
    for (let job = 0; this.dropRows && job < jobCount; job++) {
      // A settled job is done, though no column of the program does it.
      const needed = rules.settled[job] ? 0 : problem.instance.people[job];
      program.boundRow(job, needed, needed);
    }
    for (const kind of kinds.keys()) {
      program.boundRow(jobCount + kind, rules.most[kind], rules.most[kind]);
      program.boundColumn(jobCount + kind, 0, rules.most[kind] - rules.least[kind]);
    }
    this.entries.restrict((column) => rules.allows(column));
    return rules;
  }

  /** True if the solution stood on any. */
  private lowerFloors({ values }: LinearSolution): boolean {
    const { floors, surpluses } = this;
    const binding = surpluses.some((column) => values[column] > 1e-7);
    if (binding && floors) this.steady(floors.profits, WIDENING * floors.leeway);
    else for (const column of surpluses.splice(0)) this.program.boundColumn(column, 0, 0);
    return binding;
  }

  /** A job that must be done starts with a mild penalty, which keeps the first prices sane. */
  private raisePenalties({ values }: LinearSolution): boolean {
    const {
      penalties,
      program,
      problem: { fullPenalty },
    } = this;
    const dodged = range(penalties.length).filter((job) => values[job] > 1e-7 && penalties[job] > 0 && penalties[job] < fullPenalty);
    for (const job of dodged) program.setObjective(job, -(penalties[job] = Math.min(fullPenalty, 8 * penalties[job])));
    return dodged.length > 0;
  }

  private addFromPool(waiting: readonly Column[], { duals, objective }: LinearSolution): boolean {
    const profits = this.problem.prizes.map((prize, job) => prize - duals[job]);
    const binding = this.cuts.filter(({ row }) => duals[row] > 0);
    const gains: { column: Column; gain: number }[] = [];
    for (const column of waiting) {
      let gain = worthOf(column, profits) - duals[profits.length + column.kind];
      for (let at = 0; at < binding.length && gain > 0; at++) if (counts(column, binding[at].jobs)) gain -= duals[binding[at].row];
      if (gain > 1e-7 * (1 + Math.abs(objective))) gains.push({ column, gain });
    }
    for (const { column } of gains.sort((a, b) => b.gain - a.gain).slice(0, MOST_FROM_POOL)) this.add(column);
    return gains.length > 0;
  }

  /** Adds improving shifts. The Lagrangian bound that it returns is valid whatever the prices, and however pricing ended. */
  private price(
    rules: Rules,
    { duals, objective }: LinearSolution,
    budget: Budget,
    heuristic: boolean,
  ): { added: boolean; dualBound: number; certain: boolean } {
    const { instance, prizes, pricers, knapsacks, pool } = this.problem;
    const margin = 2e-7 + (1e-8 * Math.abs(objective)) / instance.shifts.length;
    // On any one allowed day the best plan is worth at least the best guarantee.
    const falls = this.dropRows?.falls(duals);
    let dualBound = sum(prizes.keys(), (job) =>
      rules.settled[job] ? -(falls?.[job] ?? 0) : Math.max(instance.people[job] * duals[job] - (falls?.[job] ?? 0), -this.penalties[job]),
    );
    dualBound += sum(this.cuts, ({ row }) => Math.max(0, duals[row]));
    let [added, certain] = [false, true];
    for (const [kind, pricer] of pricers.entries()) {
      if (rules.most[kind] === 0) continue;
      const profits = prizes.map((prize, job) => (rules.bars(kind, job) ? -Infinity : prize - duals[job]));
      const threshold = duals[prizes.length + kind] + margin;
      // Shifts that share no job can all enter together, which saves rounds.
      for (let round = 0; round < (knapsacks[kind].exact ? Math.min(MOST_DISJOINT, rules.most[kind]) : 1); round++) {
        const { found, bound } = heuristic
          ? pricer(profits, threshold, budget, true)
          : priceWithPairs(pricer, rules.node, profits, threshold, budget);
        if (round === 0) {
          dualBound += bound * (bound > 0 ? rules.most[kind] : rules.least[kind]);
          certain &&= bound <= threshold + margin;
        }
        for (const jobs of found) {
          const cost = this.problem.costOf(kind, jobs);
          if (jobs.length > 0 && cost < Infinity) added = this.add(pool.add(kind, jobs, cost)) || added;
          for (const job of jobs) profits[job] = -Infinity;
        }
        if (found.length === 0) break;
      }
    }
    return { added, dualBound, certain };
  }
}
