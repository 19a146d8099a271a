import { join } from 'node:path';
import { headroom, type Measured } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

const TARGETS = [
  { project: 'field-day', seconds: 30, gap: 1e-6 },
  { project: 'field-week', seconds: 120, gap: 0.02 },
];
const DEFAULT_SECONDS = 10;

const gapOf = ({ value, bound }: Measured): number =>
  value === null || bound === null ? Infinity : (bound - value) / Math.max(1, Math.abs(value));

function cells(answer: Measured): ReportRow {
  const { status, value, seconds, staffing } = answer;
  const list = staffing?.list ?? [];
  return {
    method: staffing?.method ?? '',
    status,
    cost: figure(value && -value),
    'gap %': figure(100 * gapOf(answer)),
    rounds: staffing?.rounds ?? 0,
    'losses proven': `${list.filter(({ lost }) => lost?.exact).length} of ${list.length}`,
    seconds: figure(seconds, 1),
  };
}

/** The whole command, with what is lost without each item. Then ours and Benders within the usual time limit. */
export function* field({ projects, wants }: Bench): Generator<ReportRow> {
  for (const { project, seconds, gap } of TARGETS.filter((target) => wants(target.project))) {
    const staff = (limit: number, ...options: string[]): Measured =>
      headroom('staffing', join(projects, project), '--time-limit', limit, ...options);
    const ours = staff(seconds);
    yield { project, limit: seconds, ...cells(ours), target: met(gapOf(ours) <= gap && ours.seconds <= seconds) };
    for (const options of [[], ['--method', 'benders']]) {
      yield { project, limit: DEFAULT_SECONDS, ...cells(staff(DEFAULT_SECONDS, ...options)), target: '' };
    }
  }
}
