import { quoted } from '../cells/cell.ts';
import { refuse } from '../faults.ts';
import { NameIndex, nameKey } from '../names.ts';
import type { Project } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { PLAN_TABLE } from '../tables.ts';
import { scenarioNamed } from '../validate/happenings.ts';
import { validPlanFile } from '../validate/plan-file.ts';
import { validReadings } from '../validate/readings.ts';
import { readRows } from '../validate/rows.ts';
import type { FallbacksQuestion, Today, TodayOptions } from './types.ts';
import { planLabel } from './words.ts';
import { asWritten } from '../written-plan.ts';

function positionsOf(names: readonly string[], among: readonly { name: string }[], option: string, what: string): number[] {
  const index = new NameIndex(among.map(({ name }) => name));
  return [
    ...new Set(
      names.map((name) => {
        const found = index.find(name);
        if (found !== undefined) return found;
        const near = index.suggest(name);
        return refuse(
          option,
          `There is no ${what} called ${quoted(name)}.`,
          near ? `Did you mean ${quoted(near)}?` : `Name one ${what} at a time.`,
        );
      }),
    ),
  ];
}

export function validToday({ scenario, absent = [], long = [], values }: TodayOptions, project: Project): Today {
  return {
    scenario: scenario === undefined ? undefined : scenarioNamed(project, scenario),
    absent: positionsOf(absent, project.workers, 'absent', 'worker'),
    long: positionsOf(long, project.jobs, 'long', 'job'),
    values: values ? validReadings(values, project) : [],
  };
}

/** Every plan of a plan file. */
export function validPlanSet(sheet: Sheet, project: Project): NonNullable<FallbacksQuestion['prepared']> {
  const { dateOrder, decimalMark } = project.settings;
  const written = readRows('plan', PLAN_TABLE, sheet, { faults: [], warnings: [], dateOrder, decimalMark }).map(
    (row) => row.cells.plan ?? '',
  );
  const labels = written.length === 0 ? [undefined] : [...Map.groupBy(written, nameKey).values()].map(([label]) => label);
  return labels.map((label) => ({
    label: label || (labels.length === 1 ? planLabel(0) : '–'),
    plan: asWritten(validPlanFile(sheet, project, label)),
  }));
}
