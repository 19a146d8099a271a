import type { Assignment } from '../../../model/project.ts';
import type { LinearProgram, Terms } from '../../core/lp/highs.ts';
import type { Instance } from '../instance.ts';
import type { KnapsackRelaxation } from '../pricing/knapsack-relaxation.ts';

/** The textbook integer program for shifts without travel or windows: a variable for each job on each shift. It charges no overtime yet. */
export class AssignmentModel {
  /** By shift: whether it is used, and each job's variable. */
  readonly used: readonly number[];
  readonly placings: readonly ReadonlyMap<number, number>[];
  /** By shift: its minutes when its costliest jobs overrun. */
  readonly worstLoads: readonly Terms[];

  /** At most `missing` required jobs may be left out. Each that is held earns `bonus`. */
  constructor(
    instance: Instance,
    knapsacks: readonly KnapsackRelaxation[],
    prizes: Float64Array,
    program: LinearProgram,
    { missing = 0, bonus = 0 } = {},
  ) {
    const { shifts, overruns, duration, extra, required } = instance;
    const jobRows = Array.from(prizes, (_, job) => program.addRow(required[job] && missing === 0 ? 1 : 0, 1));
    this.used = shifts.map((shift) => program.addInteger(-knapsacks[shift.kind].fee));
    this.placings = shifts.map(
      (shift) =>
        new Map(
          knapsacks[shift.kind].jobs.map((job) => [job, program.addInteger(prizes[job] + bonus * required[job], 1, [[jobRows[job], 1]])]),
        ),
    );
    this.worstLoads = shifts.map(({ index, kind }) => {
      const placings = [...this.placings[index]];
      const load: [number, number][] = placings.map(([job, placing]) => [placing, duration[job]]);
      // The largest few extras, by their dual (Bertsimas and Sim).
      const threshold = overruns > 0 ? program.addColumn(0) : undefined;
      for (const [job, placing] of placings) {
        if (duration[job] < 1e-3)
          program.addRow(-Infinity, 0, [
            [placing, 1],
            [this.used[index], -1],
          ]);
        if (threshold === undefined || extra[job] === 0) continue;
        const excess = program.addColumn(0);
        program.addRow(0, Infinity, [
          [excess, 1],
          [threshold, 1],
          [placing, -extra[job]],
        ]);
        load.push([excess, 1]);
      }
      if (threshold !== undefined) load.push([threshold, overruns]);
      program.addRow(-Infinity, 0, [...load, [this.used[index], -knapsacks[kind].capacity]]);
      return load;
    });
  }

  planIn(values: Float64Array): Assignment {
    return this.placings.map((placings) => [...placings].filter(([, placing]) => values[placing] > 0.5).map(([job]) => job));
  }
}
