import type { LinearProgram, LinearSolution, Terms } from '../lp/highs.ts';
import { sum } from '../numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { SensorProblem } from './problem.ts';

/** The part of the model that belongs to one multiplier. */
export interface Block<Plan> {
  readonly penalties: Float64Array;
  readonly weightRow: number;
  /** For each item that a sensor could show, the row that ties it to the plans. */
  readonly itemRows: ReadonlyMap<number, number>;
  readonly plans: Set<Candidate<Plan>>;
}

/**
 * The linear relaxation of Omer and Poss's strong model (2023, sections 4 and 5.1), as a maximisation over a
 * mixture of plans per multiplier. It is exact at any whole choice of sensors. Each block has its own copy of the
 * sensor choice, scaled by the block's weight; that is what makes the bound tight.
 */
export class StrongModel<Plan> {
  readonly blocks: Block<Plan>[] = [];
  /** The column of each sensor's choice. */
  readonly choices: readonly number[];
  readonly program: LinearProgram;
  private readonly problem: SensorProblem<Plan>;
  private readonly sensorsOf = new Map<number, number[]>();
  private readonly mixRow: number;
  private readonly choiceRows: readonly number[];
  private readonly readingRows = new Map<number, number>();

  constructor(problem: SensorProblem<Plan>, program: LinearProgram) {
    const { sensors, set } = problem;
    this.problem = problem;
    this.program = program;
    for (const [sensor, { items }] of sensors.entries()) for (const item of items) this.sensorsOf.set(item, [...(this.sensorsOf.get(item) ?? []), sensor]);
    this.mixRow = program.addRow(1, 1);
    this.choices = sensors.map(() => program.addColumn(0, 0, 1));
    this.choiceRows = this.choices.map((choice) => program.addRow(0, 0, [[choice, -1]]));
    // The dual of the choice of readings.
    const limitPrices = set.rows.map(({ limit }) => program.addColumn(-limit));
    for (const item of this.sensorsOf.keys()) {
      const prices = limitPrices.map((price, row) => [price, set.rows[row].weights[item]] as const);
      this.readingRows.set(item, program.addRow(0, Infinity, [[program.addColumn(-1), 1], ...prices]));
    }
  }

  addBlock(multiplier: number): Block<Plan> {
    const { program, problem: { sensors, set, allowance } } = this;
    const { charge, usage, penalties } = set.multiplier(multiplier);
    const weight = program.addColumn(-charge, 0, Infinity, [[this.mixRow, 1]]);
    const readingRow = (item: number): number => this.readingRows.get(item) as number;
    const hasOneSensor = (item: number): boolean => this.sensorsOf.get(item)?.length === 1;
    const copies = sensors.map(({ items }, sensor) => (
      program.addColumn(0, 0, Infinity, [[this.choiceRows[sensor], 1], ...items.filter(hasOneSensor).map((item) => [readingRow(item), usage[item]] as const)])
    ));
    program.addRow(-Infinity, 0, [[weight, -allowance], ...copies.map((copy, sensor) => [copy, sensors[sensor].cost] as const)]);

    const itemRows = new Map<number, number>();
    for (const [item, covering] of this.sensorsOf) {
      const shown = hasOneSensor(item) ? copies[covering[0]] : program.addColumn(0, 0, Infinity, [[readingRow(item), usage[item]]]);
      if (!hasOneSensor(item)) {
        for (const sensor of covering) program.addRow(0, Infinity, [[shown, 1], [copies[sensor], -1]]);
        program.addRow(-Infinity, 0, [[shown, 1], ...covering.map((sensor) => [copies[sensor], -1] as const)]);
      }
      const takenSeen = program.addColumn(0, 0, Infinity, [[readingRow(item), -set.drops[item]]]);
      const takenUnseen = program.addColumn(-penalties[item]);
      program.addRow(-Infinity, 0, [[takenSeen, 1], [shown, -1]]);
      program.addRow(-Infinity, 0, [[takenUnseen, 1], [shown, 1], [weight, -1]]);
      itemRows.set(item, program.addRow(0, 0, [[takenSeen, 1], [takenUnseen, 1]]));
    }
    const block = { penalties, weightRow: program.addRow(0, 0, [[weight, -1]]), itemRows, plans: new Set<Candidate<Plan>>() };
    this.blocks.push(block);
    return block;
  }

  /** False where the block has it already. */
  addPlan({ penalties, weightRow, itemRows, plans }: Block<Plan>, plan: Candidate<Plan>): boolean {
    if (plans.has(plan)) return false;
    plans.add(plan);
    const worth = sum(plan.items, (item) => this.problem.set.values[item] - (itemRows.has(item) ? 0 : penalties[item])) - plan.cost;
    const terms: Terms = plan.items.filter((item) => itemRows.has(item)).map((item) => [itemRows.get(item) as number, -1]);
    this.program.addColumn(worth, 0, Infinity, [[weightRow, 1], ...terms]);
    return true;
  }

  /** A plan improves the solution by its score at these prizes, less the hurdle. */
  pricing({ penalties, weightRow, itemRows }: Block<Plan>, { duals }: LinearSolution): { prizes: Float64Array; hurdle: number } {
    const prizes = this.problem.set.values.map((value, item) => value - penalties[item]);
    for (const [item, row] of itemRows) prizes[item] = this.problem.set.values[item] + duals[row];
    return { prizes, hurdle: duals[weightRow] };
  }
}
