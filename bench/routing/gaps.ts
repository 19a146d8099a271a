import { join } from 'node:path';
import { ROOT } from '../../main/locations.ts';
import { headroom } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

/** How near the best a plan is proven to be, on days with wide windows and values that may fall. */
export function* provenGaps({ projects, wants, timeLimit, seed }: Bench): Generator<ReportRow> {
  const cases = [
    { name: 'the example day', project: join(ROOT, 'examples', 'gas-engineers'), seconds: 10, most: 1 },
    { name: 'field-day', project: join(projects, 'field-day'), seconds: 10, most: 2 },
    { name: 'field-week', project: join(projects, 'field-week'), seconds: 30, most: 3 },
  ];
  for (const { name, project, seconds, most } of cases.filter((own) => wants(own.name))) {
    const { value, bound, ...run } = headroom('plan', project, '--time-limit', timeLimit ?? seconds, '--seed', seed);
    const gap = 100 * ((bound ?? Infinity) / (value ?? NaN) - 1);
    yield {
      project: name,
      value: figure(value),
      bound: figure(bound),
      'gap, %': figure(gap),
      seconds: figure(run.seconds),
      target: `${most}%: ${met(gap <= most)}`,
    };
  }
}
