import { join } from 'node:path';
import type { Fallbacks } from '../../model/fallbacks/types.ts';
import { headroom, loadProject, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

const SECONDS = 30;

export async function* fieldDay({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  const path = join(projects, 'field-day');
  if (wants('drops')) {
    const [one, three] = [['plan'], ['fallbacks', '--plans', 3]].map(([question, ...rest]) =>
      headroom(question, path, ...rest, '--time-limit', SECONDS),
    );
    yield {
      case: 'three plans against drops',
      guarantee: figure(three.value),
      baseline: `plan: ${figure(one.value)}`,
      plans: three.plans.length,
      seconds: figure(three.seconds),
      target: met((three.value ?? -Infinity) > (one.value ?? Infinity) && three.seconds <= SECONDS),
    };
  }
  const { workers } = await loadProject(path);
  for (const [name, settings] of [
    ['one absence', ['--set', 'overrun_jobs=0']],
    ['one absence and ten long jobs', []],
  ] as const) {
    if (!wants(name)) continue;
    const file = scratchPath('ready.csv');
    const answer = headroom(
      'fallbacks',
      path,
      '--plans',
      'any',
      '--against',
      'disruptions',
      ...settings,
      '--time-limit',
      SECONDS,
      '--out',
      file,
    );
    const { days, plans, curve } = answer.fallbacks as Fallbacks;
    // Each sheet is read back from the export, and checked by another command.
    const covered = workers.filter(({ name: worker }) => {
      const use = days.find((day) => day.name === `${worker} is absent`)?.use ?? null;
      const {
        value,
        plans: [sheet],
      } = headroom('check', path, file, '--plan', plans[use ?? 0].label);
      return use !== null && value !== null && sheet.shifts.every((shift) => shift.worker !== worker || shift.jobs.length === 0);
    });
    yield {
      case: `any, ${name}: ${covered.length} of ${workers.length} sheets valid`,
      guarantee: figure(answer.value),
      baseline: `three plans: ${figure(curve.find((point) => point.plans === 3)?.value)}`,
      plans: plans.length,
      seconds: figure(answer.seconds),
      target: met(covered.length === workers.length && answer.seconds <= SECONDS),
    };
  }
}
