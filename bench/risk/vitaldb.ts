/** VitalDB's surgeries (Lee and others 2022, CC BY 4.0), split by lot into a history and the days to come. */
import { join } from 'node:path';
import { openSource } from '../../main/api/sources.ts';
import { withSettings } from '../../main/cli/options.ts';
import { type Distribution, distributionOfCases } from '../../model/history/kinds.ts';
import { nameKey } from '../../model/names.ts';
import type { Assignment } from '../../model/project.ts';
import { cellOf, rowWith, sheetOf, type Sheets } from '../../model/sheets.ts';
import { validProject } from '../../model/validate/project.ts';
import { Budget } from '../../solver/core/budget.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { chooseFrom } from '../../solver/questions/risk/choosing.ts';
import { Fitting } from '../../solver/questions/risk/fitting.ts';
import { SampleAverage } from '../../solver/questions/risk/sample-average.ts';
import { listColumns } from '../../solver/questions/risk/column-pool.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import { draws, durationsOf } from '../../solver/questions/stress/distributions.ts';
import { replay } from '../../solver/questions/stress/replay.ts';
import { csvRows } from '../instances.ts';
import type { Answer } from '../../model/answer.ts';
import { standbyReplay } from '../../solver/questions/standby/testing/replay.ts';

export type Cases = ReadonlyMap<string, readonly number[]>;

export interface Measure {
  readonly risk: number;
  readonly expected: number;
}

const DAYS = 10_000;
const CALLED_DAYS = 3000;

/** Each procedure's durations, in an order that the seed draws. */
export function shuffledCases(data: string, seed: number): Cases {
  const random = new Random(seed);
  const rows = csvRows(data, 'vitaldb-durations', 'durations.csv').map(([, kind, minutes]) => ({
    kind,
    minutes: Number(minutes),
    lot: random.fraction(),
  }));
  const byKind = Map.groupBy(
    rows.sort((a, b) => a.lot - b.lot),
    ({ kind }) => nameKey(kind),
  );
  return new Map([...byKind].map(([kind, own]) => [kind, own.map(({ minutes }) => minutes)]));
}

export function partOf(cases: Cases, wanted: (at: number) => boolean): Cases {
  return new Map([...cases].map(([kind, own]) => [kind, own.filter((_, at) => wanted(at)).sort((a, b) => a - b)]));
}

/** The theatre week, with nothing left in it that was worked out from the cases. */
export class Split {
  /** For `plan --risk`: one half as its history, and every duration left empty. */
  readonly sheets: Sheets;
  readonly instance: Instance;
  private readonly fitted: Cases;
  private readonly unseen: Cases;

  private constructor(week: Sheets, cases: Cases) {
    [this.fitted, this.unseen] = [0, 1].map((side) => partOf(cases, (at) => at % 2 === side));
    const history = sheetOf([...this.fitted].flatMap(([kind, own]) => own.map((duration) => ({ kind, duration }))));
    this.sheets = withDurations({ ...withSettings(week, ['overruns_per_shift=0']), history }, () => '');
    this.instance = new Instance(validProject(this.sheets).project);
  }

  static async of(data: string, projects: string, seed: number, waiting?: number): Promise<Split> {
    const { sheets } = await openSource(join(projects, 'theatre-week'));
    return new Split(waiting === undefined ? sheets : withMoreCases(sheets, waiting, new Random(seed)), shuffledCases(data, seed));
  }

  /** For `plan`: each job takes its kind's mean times the factor, in whole minutes, and overtime is charged at a share of its price. */
  padded(factor: number, overtimeShare: number): Sheets {
    const { workers = sheetOf([]) } = this.sheets;
    const rows = workers.rows.map((row) =>
      rowWith(workers, row, { overtime_cost: String(Math.round(overtimeShare * Number(cellOf(workers, row, 'overtime_cost')))) }),
    );
    return withDurations({ ...this.sheets, workers: { ...workers, rows }, history: undefined }, (kind) => {
      const own = this.fitted.get(nameKey(kind)) ?? [];
      return String(Math.round((factor * sum(own, (minutes) => minutes)) / own.length));
    });
  }

  /** On the other half's cases, just as they are. */
  measure(plan: Assignment): Measure {
    const { risk, expected } = replay(this.instance, plan, { days: DAYS, seed: 1, durations: this.toCome() });
    return { risk, expected };
  }

  /** The same for an answer with standby jobs, by a replay that shares no code with the solver. */
  measureWithCalls(answer: Answer): Measure {
    const [work, durations, random] = [standbyReplay(this.instance.project, answer), this.toCome(), new Random(1)];
    const drawn = durations.map((distribution) => draws(distribution, CALLED_DAYS, random.below(2 ** 24)));
    const days = range(CALLED_DAYS).map((day) => work(drawn.map((minutes) => minutes[day])));
    return { risk: sum(days, ({ broken }) => broken) / CALLED_DAYS, expected: sum(days, ({ value }) => value) / CALLED_DAYS };
  }

  /** What the master earns at a risk when it is shown the very cases that it will be replayed on. Needs the linear solver loaded. */
  withHindsight(risk: number): Measure {
    const [durations, budget] = [this.toCome(), Budget.ofSeconds(60)];
    const fitting = new Fitting(this.instance, durations, new SampleAverage(this.instance, durations, DAYS, 1), risk);
    const pool = listColumns(fitting, budget);
    if (typeof pool === 'string') throw new Error(`The shifts were not listed: ${pool}`);
    chooseFrom(fitting, pool, new Random(1), budget, { quick: true });
    return this.measure(fitting.incumbent.best.plan);
  }

  private toCome(): Distribution[] {
    const byKind = new Map([...this.unseen].map(([kind, own]) => [kind, distributionOfCases(own)]));
    return durationsOf(this.instance.project, (kind) => byKind.get(kind));
  }
}

/** The waiting list, made up to `count` with copies of its own cases, drawn by lot. */
function withMoreCases(sheets: Sheets, count: number, random: Random): Sheets {
  const jobs = sheets.jobs ?? sheetOf([]);
  const more = range(count - jobs.rows.length).map((at) => rowWith(jobs, random.pick(jobs.rows), { name: `Further case ${at + 1}` }));
  return { ...sheets, jobs: { columns: jobs.columns, rows: [...jobs.rows, ...more] } };
}

function withDurations(sheets: Sheets, durationOf: (kind: string) => string): Sheets {
  const jobs = sheets.jobs ?? sheetOf([]);
  return {
    ...sheets,
    jobs: {
      ...jobs,
      rows: jobs.rows.map((row) => rowWith(jobs, row, { duration: durationOf(cellOf(jobs, row, 'kind')), max_duration: '' })),
    },
  };
}
