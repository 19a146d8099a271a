import type { Budget } from '../../core/budget.ts';
import { LinearProgram, type LinearSolution, type Terms } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import type { Inequality } from '../oracles/abilities.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { DropSet } from '../uncertainty/drop-set.ts';
import type { SensorMarket } from './problem.ts';
import type { Fixings } from '../../core/lp/tree.ts';
import { ones } from '../../core/lp/linear.ts';

/** The part of the model that belongs to one multiplier. */
export interface Block {
  readonly multiplier: number;
  /** The column of the block's share in the mixture. */
  readonly weight: number;
  /** For each item that a sensor could show: the columns of taking it seen, and unseen. */
  readonly taken: ReadonlyMap<number, readonly number[]>;
}

/** What the model's linking rows pay, which is all that a block not yet in it needs to be priced. */
export interface LinkPrices {
  readonly mixture: number;
  readonly sensors: readonly number[];
  /** The worst readings, as a share per item. */
  readonly shares: Float64Array;
}

export function sensorsByItem({ sensors }: SensorMarket): Map<number, number[]> {
  const byItem = new Map<number, number[]>();
  for (const [sensor, { items }] of sensors.entries()) for (const item of items) byItem.set(item, [...(byItem.get(item) ?? []), sensor]);
  return byItem;
}

/**
 * The linear relaxation of Omer and Poss's strong model (2023, section 4), as a maximisation over a mixture of
 * multipliers. It is exact at any whole choice of sensors. Each block has its own copy of the sensor choice, scaled
 * by the block's weight; that is what makes the bound tight. A subclass says which plans a block may use.
 */
abstract class StrongModel<Kind extends Block> {
  readonly blocks: Kind[] = [];
  protected readonly program = new LinearProgram();
  protected readonly set: DropSet;
  private readonly market: SensorMarket;
  private readonly sensorsOf: ReadonlyMap<number, readonly number[]>;
  private readonly choices: readonly number[];
  private readonly mixRow: number;
  private readonly choiceRows: readonly number[];
  private readonly readingRows = new Map<number, number>();
  private fixings: Fixings = new Map();

  /**
   * Readings beyond the limits never pay, since the highest multipliers refund more than they take (section 6.1), and
   * leaving those limits out makes the relaxation much tighter. A model that will lack such blocks needs `limited`.
   */
  constructor(market: SensorMarket, set: DropSet, limited = false) {
    const { program } = this;
    this.market = market;
    this.set = set;
    this.sensorsOf = sensorsByItem(market);
    this.mixRow = program.addRow(1, 1);
    this.choices = market.sensors.map(() => program.addColumn(0, 0, 1));
    this.choiceRows = this.choices.map((choice) => program.addRow(0, 0, [[choice, -1]]));
    // The dual of the choice of readings.
    const limitPrices = (limited ? set.rows : []).map(({ limit }) => program.addColumn(-limit));
    for (const item of this.sensorsOf.keys()) {
      const prices = limitPrices.map((price, row) => [price, set.rows[row].weights[item]] as const);
      this.readingRows.set(item, program.addRow(0, Infinity, [[program.addColumn(-1), 1], ...prices]));
    }
  }

  abstract addBlock(multiplier: number): Kind;

  fix(fixings: Fixings): void {
    for (const [sensor, column] of this.choices.entries()) {
      if (fixings.get(sensor) !== this.fixings.get(sensor))
        this.program.boundColumn(column, Number(fixings.get(sensor) ?? 0), Number(fixings.get(sensor) ?? 1));
    }
    this.fixings = fixings;
  }

  /** `grown` says that only columns were added since the last time. */
  solve(budget: Budget, grown = false): LinearSolution | undefined {
    this.program.prefer(grown ? 'primal' : 'dual');
    const solution = this.program.solve(budget);
    return typeof solution === 'string' ? undefined : solution;
  }

  /** How much of each sensor is taken. */
  choicesOf({ values }: LinearSolution): number[] {
    return this.choices.map((column) => values[column]);
  }

  linkPrices({ duals }: LinearSolution): LinkPrices {
    const shares = new Float64Array(this.set.values.length);
    for (const [item, row] of this.readingRows) shares[item] = -duals[row];
    return { mixture: duals[this.mixRow], sensors: this.choiceRows.map((row) => -duals[row]), shares };
  }

  dispose(): void {
    this.program.dispose();
  }

  /** `capped` says that other rows keep an item from being taken more than the block's weight. */
  protected openBlock(multiplier: number, capped: boolean): Block {
    const { program, set } = this;
    const { sensors, allowance } = this.market;
    const { charge, usage, penalties } = set.multiplier(multiplier);
    const weight = program.addColumn(-charge, 0, Infinity, [[this.mixRow, 1]]);
    const readingRow = (item: number): number => this.readingRows.get(item) as number;
    const hasOneSensor = (item: number): boolean => this.sensorsOf.get(item)?.length === 1;
    const copies = sensors.map(({ items }, sensor) =>
      program.addColumn(0, 0, Infinity, [
        [this.choiceRows[sensor], 1],
        ...items.filter(hasOneSensor).map((item) => [readingRow(item), usage[item]] as const),
      ]),
    );
    const showings = [...this.sensorsOf].map(([item, covering]) => {
      const shown = hasOneSensor(item) ? copies[covering[0]] : program.addColumn(0, 0, Infinity, [[readingRow(item), usage[item]]]);
      const seen = program.addColumn(set.values[item], 0, Infinity, [[readingRow(item), -set.drops[item]]]);
      return { item, covering, shown, seen, unseen: program.addColumn(set.values[item] - penalties[item]) };
    });
    // HiGHS transposes its matrix whenever rows and columns are added by turns, so the rows come last.
    program.addRow(-Infinity, 0, [[weight, -allowance], ...copies.map((copy, sensor) => [copy, sensors[sensor].cost] as const)]);
    for (const { item, covering, shown, seen, unseen } of showings) {
      if (!hasOneSensor(item)) {
        for (const sensor of covering)
          program.addRow(0, Infinity, [
            [shown, 1],
            [copies[sensor], -1],
          ]);
        program.addRow(-Infinity, 0, [[shown, 1], ...covering.map((sensor) => [copies[sensor], -1] as const)]);
      }
      // With no penalty it is never better to take an item seen than unseen.
      if (penalties[item] > 0 || !capped)
        program.addRow(-Infinity, 0, [
          [seen, 1],
          [shown, -1],
        ]);
      program.addRow(-Infinity, 0, [
        [unseen, 1],
        [shown, 1],
        [weight, -1],
      ]);
    }
    return { multiplier, weight, taken: new Map(showings.map(({ item, seen, unseen }) => [item, [seen, unseen]])) };
  }
}

export interface PlanBlock<Plan> extends Block {
  readonly weightRow: number;
  readonly itemRows: ReadonlyMap<number, number>;
  /** The column of each plan. */
  readonly plans: Map<Candidate<Plan>, number>;
}

/** Each block mixes plans that are in hand (section 5.1), so the model understates the relaxation. */
export class InnerModel<Plan> extends StrongModel<PlanBlock<Plan>> {
  addBlock(multiplier: number): PlanBlock<Plan> {
    const opened = this.openBlock(multiplier, true);
    // An item that is always worth having may be left unclaimed, which changes nothing and keeps its prize from going negative.
    const least = (item: number): number => (this.set.values[item] >= this.set.drops[item] ? -Infinity : 0);
    const itemRows = new Map([...opened.taken].map(([item, columns]) => [item, this.program.addRow(least(item), 0, ones(columns))]));
    const block = {
      ...opened,
      itemRows,
      weightRow: this.program.addRow(0, 0, [[opened.weight, -1]]),
      plans: new Map<Candidate<Plan>, number>(),
    };
    this.blocks.push(block);
    return block;
  }

  /** False where the block has it already. */
  addPlan({ multiplier, weightRow, itemRows, plans }: PlanBlock<Plan>, plan: Candidate<Plan>): boolean {
    if (plans.has(plan)) return false;
    const { penalties } = this.set.multiplier(multiplier);
    const worth = sum(plan.items, (item) => (itemRows.has(item) ? 0 : this.set.values[item] - penalties[item])) - plan.cost;
    const terms: Terms = plan.items.filter((item) => itemRows.has(item)).map((item) => [itemRows.get(item) as number, -1]);
    plans.set(plan, this.program.addColumn(worth, 0, Infinity, [[weightRow, 1], ...terms]));
    return true;
  }

  /** A plan improves the solution by its score at these prizes, less the threshold. */
  pricing({ multiplier, weightRow, itemRows }: PlanBlock<Plan>, { duals }: LinearSolution): { prizes: Float64Array; threshold: number } {
    const { penalties } = this.set.multiplier(multiplier);
    const prizes = this.set.values.map((value, item) => value - penalties[item]);
    for (const [item, row] of itemRows) prizes[item] = duals[row];
    return { prizes, threshold: duals[weightRow] };
  }
}

export interface DescribedBlock extends Block {
  /** For every item, the columns that add up to how much of it is taken. */
  readonly items: readonly (readonly number[])[];
  readonly cost: number;
}

/** Each block takes any point that meets its inequalities (sections 4 and 5.2), so the model overstates the relaxation. */
export class OuterModel extends StrongModel<DescribedBlock> {
  addBlock(multiplier: number): DescribedBlock {
    const { program, set } = this;
    const opened = this.openBlock(multiplier, false);
    const { penalties } = set.multiplier(multiplier);
    const items = Array.from(set.values, (value, item) => opened.taken.get(item) ?? [program.addColumn(value - penalties[item])]);
    const block = { ...opened, items, cost: program.addColumn(-1) };
    for (const [item, [column]] of items.entries())
      if (!opened.taken.has(item))
        program.addRow(-Infinity, 0, [
          [column, 1],
          [opened.weight, -1],
        ]);
    this.blocks.push(block);
    return block;
  }

  addInequality({ items, cost, weight }: DescribedBlock, { weights, costWeight, limit }: Inequality): void {
    this.program.addRow(-Infinity, 0, [
      [weight, -limit],
      [cost, -costWeight],
      ...items.flatMap((columns, item) => columns.map((column) => [column, weights[item]] as const)),
    ]);
  }

  /** How much of each item the block takes, for each unit of its weight. Undefined where it has no weight. */
  pointOf({ items, weight }: DescribedBlock, { values }: LinearSolution): Float64Array | undefined {
    return values[weight] > 1e-7
      ? Float64Array.from(items, (columns) => sum(columns, (column) => values[column]) / values[weight])
      : undefined;
  }
}
