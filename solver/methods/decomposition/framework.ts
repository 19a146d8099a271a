import type { Budget } from '../../core/budget.ts';
import { type LinearProgram, type LinearSolution, withProgram } from '../../core/lp/highs.ts';
import { cannotBeat, type Explored, searchTree, type Fixings } from '../../core/lp/tree.ts';
import { highest, sum } from '../../core/numbers.ts';
import { ones } from '../../core/lp/linear.ts';

/** A column of a block: the first-stage choices that it uses, by their position in the block's `links`. */
export interface Pattern {
  readonly uses: readonly number[];
  readonly worth: number;
}

/** For each link: true or false where the choice is settled at this node. */
export type Settled = readonly (boolean | undefined)[];

export interface Block {
  readonly links: readonly number[];
  /** Its patterns are the first stage itself, as in the combined decomposition. Otherwise they need only lie within it. */
  readonly exact: boolean;
  /** Its worth counts only as far as it is the lowest of all such blocks'. */
  readonly worst?: boolean;
  /** The pattern with the most `weight` × worth less its links' prices, and a bound on that. Undefined where none obeys. */
  price(prices: Float64Array, weight: number, settled: Settled, budget: Budget): { pattern: Pattern; bound: number } | undefined;
}

/** Choose now, then repair in each scenario. It is maximised. */
export interface Recoverable {
  /** The worth of each yes-or-no choice in itself. */
  readonly choices: readonly number[];
  /** At most one choice of each group is made; with `needed`, exactly one. */
  readonly groups: readonly { readonly choices: readonly number[]; readonly needed: boolean }[];
  readonly blocks: readonly Block[];
  /** The big M of the artificial columns: more than any two solutions differ by. */
  readonly span: number;
  /** How many blocks' patterns enter in each round. */
  readonly patternsPerRound: number;
  /** Patterns of other blocks that go with a new one. Without them the master is too degenerate to move. */
  companions(block: number, pattern: Pattern): readonly (readonly [number, Pattern])[];
  /** Makes a solution from fractional choices, and keeps it if it is the best. */
  round(shares: Float64Array): void;
  incumbent(): number;
}

interface Part {
  readonly mixRow: number;
  readonly worstRow: number | undefined;
  /** By link. A block that is not exact gets a row only once a solution breaks it. */
  readonly rows: (number | undefined)[];
  readonly patterns: Map<string, { pattern: Pattern; column: number }>;
}

class Decomposition {
  private readonly problem: Recoverable;
  private readonly program: LinearProgram;
  private readonly parts: readonly Part[];

  constructor(problem: Recoverable, program: LinearProgram) {
    [this.problem, this.program] = [problem, program];
    const dodge = (row: number, sign = 1): number => program.addColumn(-problem.span, 0, Infinity, [[row, sign]]);
    for (const worth of problem.choices) program.addColumn(worth, 0, 1);
    for (const { choices, needed } of problem.groups) {
      const row = program.addRow(needed ? 1 : -Infinity, 1, ones(choices));
      for (const sign of needed ? [1, -1] : [-1]) dodge(row, sign);
    }
    const lowest = problem.blocks.some((block) => block.worst) ? program.addColumn(1, -Infinity) : undefined;
    this.parts = problem.blocks.map(({ links, exact, worst }) => {
      const mixRow = program.addRow(1, 1);
      const rows = links.map((choice) => (exact ? program.addRow(0, 0, [[choice, -1]]) : undefined));
      // Artificial columns keep every node feasible until pricing has found patterns that obey it.
      for (const row of [mixRow, ...rows]) if (row !== undefined) dodge(row);
      return {
        mixRow,
        rows,
        patterns: new Map(),
        worstRow: worst && lowest !== undefined ? program.addRow(-Infinity, 0, [[lowest, 1]]) : undefined,
      };
    });
  }

  add(block: number, pattern: Pattern): boolean {
    const { mixRow, worstRow, rows, patterns } = this.parts[block];
    const key = `${pattern.uses.toSorted((a, b) => a - b).join()} ${pattern.worth}`;
    if (patterns.has(key)) return false;
    const terms = [mixRow, ...pattern.uses.flatMap((link) => rows[link] ?? [])].map((row) => [row, 1] as [number, number]);
    if (worstRow !== undefined) terms.push([worstRow, -pattern.worth]);
    patterns.set(key, { pattern, column: this.program.addColumn(worstRow === undefined ? pattern.worth : 0, 0, Infinity, terms) });
    return true;
  }

  explore(fixings: Fixings, budget: Budget): Explored<Fixings> {
    const { problem, program } = this;
    for (const choice of problem.choices.keys())
      program.boundColumn(choice, Number(fixings.get(choice) ?? 0), Number(fixings.get(choice) ?? 1));
    const settled = problem.blocks.map(({ links }) => links.map((choice) => fixings.get(choice)));
    let bound = Infinity;
    for (program.prefer('dual'); ;) {
      const solution = program.solve(budget);
      if (typeof solution === 'string') return { bound, children: [], unresolved: true };
      const { gain, added } = this.price(solution, settled, budget);
      bound = Math.min(bound, solution.objective + gain);
      if (cannotBeat(bound, problem.incumbent())) return { bound, children: [] };
      if (budget.over()) return { bound, children: [], unresolved: true };
      program.prefer(added ? 'primal' : 'dual');
      if (added || this.addBrokenRows(solution)) continue;
      const shares = solution.values.subarray(0, problem.choices.length);
      problem.round(shares);
      const doubt = (choice: number): number => Math.min(shares[choice], 1 - shares[choice]);
      const choice = highest(shares.keys(), doubt) ?? 0;
      if (cannotBeat(bound, problem.incumbent()) || !(doubt(choice) > 1e-6))
        return { bound, children: [], unresolved: !cannotBeat(bound, problem.incumbent()) };
      return { bound, children: [true, false].map((made) => new Map([...fixings, [choice, made]])) };
    }
  }

  /** Prices every block, and adds the best few patterns with their companions. `gain` bounds what all patterns could add. */
  private price({ duals, objective }: LinearSolution, settled: readonly Settled[], budget: Budget): { gain: number; added: boolean } {
    const { blocks, patternsPerRound } = this.problem;
    const found: { block: number; pattern: Pattern; gain: number }[] = [];
    let gain = 0;
    for (const [block, { mixRow, worstRow, rows }] of this.parts.entries()) {
      const prices = Float64Array.from(rows, (row) => (row === undefined ? 0 : duals[row]));
      const weight = worstRow === undefined ? 1 : Math.max(0, duals[worstRow]);
      const priced = blocks[block].price(prices, weight, settled[block], budget);
      if (!priced) return { gain: -Infinity, added: false };
      gain += Math.max(0, priced.bound - duals[mixRow]);
      found.push({
        block,
        pattern: priced.pattern,
        gain: weight * priced.pattern.worth - sum(priced.pattern.uses, (link) => prices[link]) - duals[mixRow],
      });
    }
    let added = false;
    for (const { block, pattern } of found
      .filter((entry) => entry.gain > 2e-7 + 1e-9 * Math.abs(objective))
      .sort((a, b) => b.gain - a.gain)
      .slice(0, patternsPerRound)) {
      added = this.add(block, pattern) || added;
      for (const [other, companion] of this.problem.companions(block, pattern)) this.add(other, companion);
    }
    return { gain, added };
  }

  private addBrokenRows({ values }: LinearSolution): boolean {
    let added = false;
    for (const [block, { rows, patterns }] of this.parts.entries()) {
      const { links } = this.problem.blocks[block];
      const usage = new Float64Array(links.length);
      for (const { pattern, column } of patterns.values())
        for (const link of values[column] > 0 ? pattern.uses : []) usage[link] += values[column];
      for (const [link, choice] of links.entries()) {
        if (rows[link] !== undefined || usage[link] <= values[choice] + 1e-7) continue;
        rows[link] = this.program.addRow(-Infinity, 0, [
          [choice, -1],
          ...[...patterns.values()].filter(({ pattern }) => pattern.uses.includes(link)).map(({ column }) => [column, 1] as const),
        ]);
        added = true;
      }
    }
    return added;
  }
}

/**
 * Branch and price for recoverable problems (van den Akker, Bouman, Hoogeveen and Tönissen). The blocks decide whether this is
 * their separate or their combined recovery decomposition. Returns a bound.
 */
export function solveRecoverable(problem: Recoverable, seeds: readonly (readonly [number, Pattern])[], budget: Budget): number {
  return withProgram((program) => {
    const decomposition = new Decomposition(problem, program);
    for (const [block, pattern] of seeds) decomposition.add(block, pattern);
    return searchTree<Fixings>(
      { root: new Map(), incumbent: () => problem.incumbent(), explore: (fixings) => decomposition.explore(fixings, budget) },
      budget,
    );
  });
}
