/** What can be bought, and how it narrows a job's range. */
import type { Project } from '../../../model/project.ts';
import type { SurveyResult } from '../../../model/staffing/types.ts';
import { highest } from '../../core/numbers.ts';
import { Switches } from './switches.ts';
import { column, type Linear, not, ONE } from '../../core/lp/linear.ts';

export interface Ware {
  readonly table: 'shifts' | 'sensors' | 'measures';
  readonly index: number;
  readonly cost: number;
  /** Absent where it is paid for already. */
  readonly choice?: number;
}

/** One of the ranges that a job can end up with, and the flag that says it has. */
export interface Level {
  readonly width: number;
  readonly gate: Linear;
}

export interface JobRange {
  readonly duration: number;
  readonly levels: readonly Level[];
}

interface Option {
  /** The lower, the better. */
  readonly size: number;
  readonly flag: Linear;
}

export class Shop {
  readonly switches = new Switches();
  readonly wares: Ware[] = [];
  /** For each shift, whether it is there. */
  readonly booked: readonly Linear[];
  /** For each worker, whether her attendance is guaranteed. */
  readonly secured: readonly Linear[];
  readonly ranges: readonly JobRange[];

  constructor({ shifts, workers, jobs, sensors, measures }: Project, results: readonly SurveyResult[]) {
    this.booked = shifts.map(({ callout, booked }, index) => (callout > 0 ? this.offer('shifts', index, callout, booked) : ONE));
    const surveyed = new Set(results.map(({ sensor }) => sensor));
    const surveys = sensors.flatMap((sensor, index) =>
      sensor.reads === 'duration'
        ? [{ ...sensor, flag: this.offer('sensors', index, sensor.cost, sensor.bought === true || surveyed.has(index)) }]
        : [],
    );
    const precautions = measures.map((measure, index) => ({
      ...measure,
      flag: this.offer('measures', index, measure.cost, measure.bought === true),
    }));
    const covers = Map.groupBy(precautions, (measure) => ('worker' in measure ? measure.worker : -1));
    this.secured = workers.map((_, worker) => this.switches.any(covers.get(worker)?.map(({ flag }) => flag) ?? []));

    const capsOf = Map.groupBy(
      precautions.filter((measure) => 'job' in measure),
      ({ job }) => job,
    );
    const surveysOf = Map.groupBy(
      surveys.flatMap((survey) => survey.jobs.map((job) => ({ job, survey }))),
      ({ job }) => job,
    );
    const resultsOf = Map.groupBy(results, ({ job }) => job);
    this.ranges = jobs.map((job, at) => {
      // Xie, Pinson and Chen's blend: a forecast counts for its accuracy, and the prior for the rest.
      const result = highest(resultsOf.get(at) ?? [], ({ sensor }) => sensors[sensor].accuracy);
      const duration = result ? job.duration + sensors[result.sensor].accuracy * (result.minutes - job.duration) : job.duration;
      const own = (surveysOf.get(at) ?? []).map(({ survey }) => ({ ...survey, size: Math.sqrt(1 - survey.accuracy) }));
      // The table already allows for the surveys marked as bought, so that narrowing is first undone.
      const narrowed = own.reduce((least, { bought, size }) => (bought ? Math.min(least, size) : least), 1);
      const widest = (job.maxDuration - job.duration) / (narrowed || 1);
      const caps = (capsOf.get(at) ?? []).map(({ maxDuration, flag }) => ({ size: Math.max(0, maxDuration - duration), flag }));
      const factors = bestOf(
        narrowed || 1,
        own.map(({ size, flag }) => ({ size: narrowed === 0 ? 1 : size, flag })),
      );
      const levels = bestOf(widest, caps).flatMap((cap) =>
        (cap.size === 0 ? [{ size: 0, flags: [] }] : factors).map((factor) => ({
          width: cap.size * factor.size,
          gate: this.switches.all([...cap.flags, ...factor.flags]),
        })),
      );
      return { duration, levels };
    });
  }

  private offer(table: Ware['table'], index: number, cost: number, paid: boolean): Linear {
    const choice = paid ? undefined : this.switches.add({ cost, upper: 1, whole: true });
    this.wares.push({ table, index, cost, choice });
    return choice === undefined ? ONE : column(choice);
  }
}

/** Each size that may be the best one bought, with the flags that must all hold for that. */
function bestOf(otherwise: number, options: readonly Option[]): { size: number; flags: Linear[] }[] {
  const ranked = [...options.filter(({ size }) => size < otherwise).sort((a, b) => a.size - b.size), { size: otherwise, flag: ONE }];
  const possible = ranked.slice(0, ranked.findIndex(({ flag }) => flag.terms.length === 0) + 1);
  return possible.map(({ size, flag }, rank) => ({ size, flags: [flag, ...possible.slice(0, rank).map((better) => not(better.flag))] }));
}
