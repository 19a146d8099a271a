import { join } from 'node:path';
import { headroom } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

const TARGETS = [{ project: 'field-day', seconds: 30, gap: 1e-6 }, { project: 'field-week', seconds: 120, gap: 0.02 }];

/** The whole command, with what is lost without each item. Benders is the baseline. */
export function* field({ projects, wants }: Bench): Generator<ReportRow> {
  for (const target of TARGETS) {
    for (const method of ['default', 'adaptive', 'benders'].filter((own) => wants(`${target.project} ${own}`))) {
      const options = ['--time-limit', target.seconds, ...(method === 'default' ? [] : ['--method', method])];
      const { status, value, bound, seconds, staffing } = headroom('staffing', join(projects, target.project), ...options);
      const gap = value === null || bound === null ? Infinity : (bound - value) / Math.max(1, Math.abs(value));
      const list = staffing?.list ?? [];
      yield {
        project: target.project,
        method: staffing?.method ?? method,
        status,
        cost: figure(value && -value),
        'gap %': figure(100 * gap),
        rounds: staffing?.rounds ?? 0,
        'losses proven': `${list.filter(({ lost }) => lost?.exact).length} of ${list.length}`,
        seconds: figure(seconds, 1),
        target: method === 'default' ? met(gap <= target.gap && seconds <= target.seconds) : '',
      };
    }
  }
}
