/** The programs that choose decisions: for lists of scenarios, or for all scenarios at once. */
import type { Budget } from '../../../core/budget.ts';
import { type LinearProgram, type Terms, withProgram } from '../../../core/lp/highs.ts';
import { range } from '../../../core/numbers.ts';
import { type Affine, type Expression, inFactors, isUncertain, type LinearModel, peakOf, type Point, valueAt, worthIn } from './model.ts';

export interface Decided {
  /** For each plan, an amount of each variable. Absent where none were found. */
  readonly plans?: readonly Float64Array[];
  readonly bound: number;
}

/** One plan's columns in a program. */
class Copy {
  readonly columns: readonly number[];
  private readonly program: LinearProgram;
  private readonly model: LinearModel;

  constructor(program: LinearProgram, model: LinearModel, first?: Copy) {
    [this.program, this.model] = [program, model];
    this.columns = model.variables.map(({ lower, upper, whole, first: shared }, at) =>
      first && shared ? first.columns[at] : whole ? program.addInteger(0, upper) : program.addColumn(0, lower, upper),
    );
  }

  /** The expression, plus the extra terms, is at most 0 in this scenario. */
  holdOn(scenario: Point, { offset, terms }: Expression, extra: Terms = [], margin = 0): void {
    this.program.addRow(-Infinity, -valueAt(offset, scenario) - margin, [...this.termsOf(terms, (of) => valueAt(of, scenario)), ...extra]);
  }

  /** The same in every scenario, by the dual of the search for the worst. */
  holdAlways(expression: Expression, extra: Terms = []): void {
    const { program } = this;
    const { lower, upper, rows } = this.model.factors;
    const { offset, terms } = expression;
    if (!terms.some(([, { slopes }]) => slopes?.length)) {
      // The decisions do not change which scenario is the worst.
      const line = inFactors({ offset, terms: [] }, new Float64Array(), lower.length);
      return this.holdOn(offset.slopes?.length ? peakOf(this.model.factors, line) : lower.map(() => 0), expression, extra);
    }
    const slopeOf =
      (factor: number) =>
      ({ slopes = [] }: Affine): number =>
        slopes.reduce((total, [own, slope]) => total + (own === factor ? slope : 0), 0);
    const moving = new Set([offset, ...terms.map(([, of]) => of)].flatMap(({ slopes = [] }) => slopes.map(([factor]) => factor)));
    const prices = rows.map(() => program.addColumn(0));
    // A factor that the expression ignores matters only if it can free up a row.
    const matters = (factor: number): boolean =>
      moving.has(factor) || prices.some((_, at) => lower[factor] < 0 || rows[at].weights[factor] < 0);
    const swings = range(lower.length)
      .filter(matters)
      .map((factor) => {
        const swing = program.addColumn(0, -Infinity);
        const slope: Terms = [
          ...this.termsOf(terms, slopeOf(factor)),
          ...prices.map((price, at) => [price, -rows[at].weights[factor]] as const),
        ];
        for (const end of [lower[factor], upper[factor]]) {
          program.addRow(-Infinity, -end * slopeOf(factor)(offset), [
            [swing, -1],
            ...slope.map(([column, of]) => [column, end * of] as const),
          ]);
        }
        return [swing, 1] as const;
      });
    const charges = prices.map((price, at) => [price, rows[at].limit] as const);
    program.addRow(-Infinity, -offset.constant, [...this.termsOf(terms, ({ constant }) => constant), ...swings, ...charges, ...extra]);
  }

  read(values: Float64Array): Float64Array {
    return Float64Array.from(this.columns, (column, at) => (this.model.variables[at].whole ? Math.round(values[column]) : values[column]));
  }

  private termsOf(terms: Expression['terms'], amount: (of: Affine) => number): Terms {
    return terms.map(([variable, of]) => [this.columns[variable], amount(of)]);
  }
}

function lossIn(model: LinearModel): Expression {
  const { offset, terms } = worthIn(model);
  return {
    offset,
    terms: terms.map(([at, { constant, slopes }]) => [
      at,
      { constant: -constant, slopes: slopes?.map(([factor, slope]) => [factor, -slope]) },
    ]),
  };
}

function solved(program: LinearProgram, model: LinearModel, copies: readonly Copy[], budget: Budget): Decided {
  if (model.variables.some(({ whole }) => whole)) {
    program.tune({ mip_feasibility_tolerance: 1e-8 });
    const { best, bound } = program.solveInteger({ budget });
    return { plans: best && copies.map((copy) => copy.read(best.values)), bound };
  }
  const solution = program.solve(budget);
  if (typeof solution === 'string') return { bound: solution === 'infeasible' ? -Infinity : Infinity };
  return { plans: copies.map((copy) => copy.read(solution.values)), bound: solution.objective };
}

export interface MasterOptions {
  readonly budget: Budget;
  /** Decisions whose first stage is kept. */
  readonly beside?: Float64Array;
  /** Uncertain rows hold on the listed scenarios with this much to spare. */
  readonly margin?: number;
}

/** A plan for each list of scenarios, with one first stage, whose lowest worth on their own scenarios is highest. */
export function planForLists(
  model: LinearModel,
  lists: readonly (readonly Point[])[],
  { budget, beside, margin = 0 }: MasterOptions,
): Decided {
  return withProgram((program) => {
    const level = program.addColumn(1, -Infinity);
    const [copies, loss] = [[] as Copy[], lossIn(model)];
    for (const scenarios of lists) {
      const copy = new Copy(program, model, copies.at(0));
      copies.push(copy);
      for (const row of model.rows) {
        if (row.always || !isUncertain(row)) copy.holdAlways(row);
        else for (const scenario of scenarios) copy.holdOn(scenario, row, [], margin);
      }
      for (const scenario of isUncertain(loss) ? scenarios : scenarios.slice(0, 1)) copy.holdOn(scenario, loss, [[level, 1]]);
    }
    for (const [at, { first }] of model.variables.entries())
      if (beside && first) program.boundColumn(copies[0].columns[at], beside[at], beside[at]);
    return solved(program, model, copies, budget);
  });
}

/** The best single plan, in one program. Of equals, it takes the best in a usual scenario. */
export function planForAll(model: LinearModel, budget: Budget): Decided {
  return withProgram((program) => {
    const level = program.addColumn(1, -Infinity);
    const copy = new Copy(program, model);
    for (const row of model.rows) copy.holdAlways(row);
    copy.holdAlways(lossIn(model), [[level, 1]]);
    const first = solved(program, model, [copy], budget);
    if (!first.plans || !isUncertain(worthIn(model))) return first;
    program.boundColumn(level, first.bound - 1e-8 * Math.max(1, Math.abs(first.bound)), Infinity);
    program.setObjective(level, 0);
    for (const [at, { gain }] of model.variables.entries()) program.setObjective(copy.columns[at], gain.constant);
    return { plans: solved(program, model, [copy], budget.share(0.5)).plans ?? first.plans, bound: first.bound };
  });
}
