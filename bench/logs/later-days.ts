/** Days that a choice has not seen, each planned as on a real morning and then scored by what was logged. */
import { plannedDay } from '../../model/logs/morning.ts';
import { requireLogs } from '../../model/logs/offer.ts';
import { seriesPositions } from '../../model/logs/series.ts';
import type { Figure } from '../../model/logs/types.ts';
import type { Assignment, Project } from '../../model/project.ts';
import { assignmentOf } from '../../model/questions.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/core/budget.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import { meanOf } from '../../solver/questions/logs/sampling.ts';

const STEPS_PER_JOB = 25;
/** A single round's own search counts no steps, so more would go only to a proof that the score does not need. */
const STEPS_FOR_ONE_ROUND = 4;

export class LaterDays {
  readonly jobCount: number;
  private readonly project: ReturnType<typeof requireLogs>;
  private readonly truth: ReturnType<typeof requireLogs>;
  private readonly positions: readonly (number | undefined)[];

  /** The same tables, with the log of the days seen and with that of the later ones. */
  constructor(project: Project, truth: Project) {
    [this.project, this.truth] = [requireLogs(project), requireLogs(truth)];
    this.jobCount = project.jobs.length;
    this.positions = seriesPositions(truth);
  }

  mostVariable(count: number): number[] {
    const variances = seriesPositions(this.project).map((series) => {
      const values = [...(this.project.logs.series[series ?? -1]?.value ?? [])].filter(Number.isFinite);
      const mean = meanOf(values);
      return meanOf(values.map((value) => (value - mean) ** 2));
    });
    return range(this.jobCount)
      .sort((a, b) => variances[b] - variances[a])
      .slice(0, count);
  }

  /** The same routes every day: the best plan at the log's averages, which uses neither the weekday nor how recent a day is. */
  async atAverages(): Promise<number> {
    const project = { ...this.project, settings: { ...this.project.settings, drops: 0 } };
    const routes = assignmentOf((await ask(project, { kind: 'plan' }, { budget: this.budget() })).plans[0], project);
    return meanOf(this.truth.logs.days.map((_, day) => this.collectedBy(routes, day)));
  }

  /** What an average day brings with sensors on these jobs. A load that no longer fits its vehicle brings nothing. */
  async with(read: readonly number[]): Promise<{ value: number; overCapacity: number }> {
    const { project } = this;
    const values: number[] = [];
    let [overCapacity, prepared] = [0, [] as Assignment[]];
    for (const [day, date] of this.truth.logs.days.entries()) {
      // Moving the log in place of the shifts puts the plan on the right weekday.
      const logs = { ...project.logs, days: project.logs.days.map((logged) => logged + plannedDay(project) - date) };
      const readings = read.map((job) => ({ job, value: this.logged(job, 'value', day), load: this.logged(job, 'load', day) }));
      const [plan] = (await ask({ ...project, logs }, { kind: 'plan', fromLogs: true, readings, prepared }, { budget: this.budget() }))
        .plans;
      prepared = [assignmentOf(plan, project)];
      overCapacity += plan.shifts.filter(({ load }) => load && load.worst > load.capacity + 1e-6).length;
      values.push(this.collectedBy(prepared[0], day));
    }
    return { value: meanOf(values), overCapacity };
  }

  private budget(): Budget {
    return Budget.ofSeconds(60, this.project.shifts.length === 1 ? STEPS_FOR_ONE_ROUND : STEPS_PER_JOB * this.jobCount);
  }

  private collectedBy(routes: Assignment, day: number): number {
    return sum(routes.entries(), ([shift, jobs]) => this.collected(jobs, this.project.shifts[shift].capacity, day));
  }

  private collected(jobs: readonly number[], capacity: number | undefined, day: number): number {
    let room = capacity ?? Infinity;
    return sum(jobs, (job) => {
      const [value, load] = (['value', 'load'] as const).map(
        (figure) => this.logged(job, figure, day) ?? this.project.jobs[job][figure] ?? 0,
      );
      if (load > room + 1e-6) return 0;
      room -= load;
      return value;
    });
  }

  private logged(job: number, figure: Figure, day: number): number | undefined {
    const amount = this.truth.logs.series[this.positions[job] ?? -1]?.[figure]?.[day];
    return Number.isFinite(amount) ? amount : undefined;
  }
}
