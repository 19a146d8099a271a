import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import { mainFigureName } from '../../../model/logs/lines.ts';
import { requireLogs } from '../../../model/logs/offer.ts';
import { fullDaysOf } from '../../../model/logs/quality.ts';
import { seriesPositions } from '../../../model/logs/series.ts';
import type { Assignment, Job, Project } from '../../../model/project.ts';
import { assignmentOf, type QuestionOf } from '../../../model/questions.ts';
import { Zone } from '../../../model/zone.ts';
import { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { NO_POOL } from '../../core/worker-pool.ts';
import { scheduleOf } from '../../schedule/candidate.ts';
import { mended } from '../../schedule/evaluate.ts';
import { Instance } from '../../schedule/instance.ts';
import type { SolveContext } from '../context.ts';
import { askPlan } from '../plan/question.ts';
import { dropsAfter } from '../project-drops.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict, markShort } from '../report/verdict.ts';
import { Expectations, withExpected } from './expectations.ts';
import { predictorsFor } from './forecast.ts';

/** The weekday counts only where every shift starts on one day. */
function dateOf({ shifts, settings }: Project): number | undefined {
  const zone = new Zone(settings.timeZone);
  const dates = [...new Set(shifts.map(({ start }) => zone.dayAt(start)))];
  return dates.length === 1 ? dates[0] : undefined;
}

/** The readings are in: which plan brings most on average? The instance has the readings' durations and loads already. */
export function askPlanFromLogs(context: SolveContext, { readings = [], prepared }: QuestionOf<'plan'>): Answer {
  const { instance, budget, report } = context;
  const project = requireLogs(instance.project);
  const { logs } = project;
  const seriesOf = seriesPositions(project);
  const shown = new Map(
    readings.flatMap((reading) => {
      const series = seriesOf[reading.job];
      const amount = series === undefined ? undefined : reading[mainFigureName(logs.series[series])];
      return series === undefined || amount === undefined ? [] : [[series, amount] as const];
    }),
  );
  const days = fullDaysOf(logs);
  const expectations = new Expectations(project, days, predictorsFor(logs, days, [...shown.keys()]));
  const { forecaster } = expectations;
  const expected = expectations.figuresOf(
    forecaster.forecast(dateOf(project), forecaster.updatesFor([...shown.keys()]), (series) => shown.get(series) ?? NaN),
  );
  const read = new Map(readings.map((reading) => [reading.job, reading]));
  const jobs = project.jobs.map((job, at): Job => {
    const value = read.get(at)?.value ?? expected.value[at];
    return { ...(read.has(at) ? job : withExpected(job, at, expected)), value, minValue: value };
  });
  const { set, caution } = dropsAfter(project, readings);

  /** The same routes, told by the tables' own figures and with their true guarantee. */
  function answerWith(onAverage: Answer): Answer {
    const routes: Assignment = mended(instance, assignmentOf(onAverage.plans[0], project));
    const { items, cost } = scheduleOf(instance, routes);
    const reasons = new Map(onAverage.plans[0].left.map((job) => [job.name, job]));
    const left = leftOut(instance, set, routes, Budget.ofSeconds(0)).map((job) => ({
      ...(reasons.get(job.name) ?? job),
      value: job.value,
    }));
    const plan = describeOwnPlan(instance, set, routes, left);
    return markShort({
      ...emptyAnswer(project),
      ...verdict(guaranteeIn(plan), Infinity),
      plans: [plan],
      warnings: onAverage.warnings,
      caution,
      expected: sum(items, (job) => jobs[job].value) - cost,
    });
  }
  const usual = new Instance({ ...project, jobs }, { travel: instance.travel });
  const searching = budget.withWorkers(NO_POOL);
  return answerWith(
    askPlan(
      { ...context, instance: usual, budget: searching, report: (make) => report(() => answerWith(make())) },
      { kind: 'plan', prepared },
    ),
  );
}
