import { join } from 'node:path';
import { openSource } from '../../main/api/sources.ts';
import { writeTables } from '../../main/files/tables-out.ts';
import { settingText, type Sheet, type Sheets } from '../../model/sheets.ts';
import { applyEdit, settingEdit } from '../../model/editing/edits.ts';
import type { TableName } from '../../model/tables.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range } from '../../solver/core/numbers.ts';
import { scoreOf } from '../../solver/methods/oracles/oracle.ts';
import { Random } from '../../solver/core/random.ts';
import { Instance } from '../../solver/schedule/instance.ts';
import { searchOracle } from '../../solver/schedule/search-oracle.ts';
import { greedy } from '../baselines.ts';
import { headroom, loadProject, type Measured, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow, timed } from '../suite.ts';

const NAMING = ['name', 'worker', 'site', 'base', 'from', 'to', 'first', 'then', 'client'];
const LISTING = ['never', 'prefer'];
const TILE_KM = 45;
const isValid = ({ status }: Measured): boolean => status === 'feasible' || status === 'optimal';

export async function* fieldWeek({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  const folder = join(projects, 'field-week');
  const first = await greedy(await loadProject(folder));
  const runs = new Map(
    [2, 3, 30, 300].filter((limit) => wants(String(limit))).map((limit) => [limit, headroom('plan', folder, '--time-limit', limit)]),
  );
  for (const [limit, run] of runs) {
    const [later, allowed] = limit === 3 ? [30, 4] : limit === 30 ? [300, 1] : [];
    const behind = later === undefined ? undefined : 100 * (1 - (run.value ?? NaN) / (runs.get(later)?.value ?? NaN));
    yield {
      'limit, s': limit,
      guarantee: figure(run.value, 0),
      bound: figure(run.bound, 0),
      'behind ten times as long, %': figure(behind),
      seconds: figure(run.seconds),
      MB: figure(run.megabytes, 0),
      greedy: figure(first, 0),
      target: met(isValid(run) && run.seconds <= limit + 1 && run.megabytes < 1024 && (behind ?? 0) <= (allowed ?? 0)),
    };
  }
}

/** Copies of the project side by side on the map, as one project. */
export function tiled(sheets: Sheets, copies: number): Sheets {
  const copy = (table: TableName, { columns, rows }: Sheet): Sheet => ({
    columns,
    rows: range(copies).flatMap((tile) =>
      rows.map((row) =>
        row.map((cell, at) => {
          if (columns[at] === 'x' || columns[at] === 'y')
            return String(Number(cell) + TILE_KM * (columns[at] === 'x' ? tile % 4 : tile >> 2));
          if (LISTING.includes(columns[at])) return cell.replace(/[^;]+/g, (name) => `${name}.${tile}`);
          // A link's `from` is its start or its end, and no site.
          const names = NAMING.includes(columns[at]) && !(table === 'links' && columns[at] === 'from');
          return cell !== '' && names ? `${cell}.${tile}` : cell;
        }),
      ),
    ),
  });
  const larger = Object.fromEntries(
    (['workers', 'shifts', 'jobs', 'sites', 'links'] as const).flatMap((table) =>
      sheets[table] ? [[table, copy(table, sheets[table])]] : [],
    ),
  );
  return applyEdit(
    { ...larger, settings: sheets.settings },
    settingEdit(sheets, 'drops', String(copies * Number(settingText(sheets, 'drops')))),
  );
}

/** The baseline is the single copy. */
export async function* tenfold({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  const { sheets } = await openSource(join(projects, 'field-week'));
  let single: Measured | undefined;
  for (const copies of [1, 10].filter((count) => wants(String(count)))) {
    await writeTables(tiled(sheets, copies), scratchPath(`week-${copies}`));
    const run = headroom('plan', scratchPath(`week-${copies}`), '--time-limit', 30);
    single ??= run;
    yield {
      copies,
      'guarantee per copy': figure((run.value ?? NaN) / copies, 0),
      status: run.status,
      seconds: figure(run.seconds),
      MB: figure(run.megabytes, 0),
      target: met(isValid(run) && run.seconds <= 31 && run.megabytes <= copies * single.megabytes),
    };
  }
}

/** Values move by up to 5%. The baseline is the time that a cold search needs to score as much as one warm call. */
export async function* warmStart({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  await loadLinearSolver();
  for (const name of ['field-day', 'theatre-week', 'field-week'].filter(wants)) {
    const instance = new Instance(await loadProject(join(projects, name)));
    const random = new Random(1);
    const oracle = searchOracle(instance, random);
    const values = Float64Array.from(instance.project.jobs, (job) => job.value);
    const { best: start } = oracle.solve(values, { budget: Budget.ofSeconds(4) });
    const prizes = values.map((value) => value * (0.95 + 0.1 * random.fraction()));
    const warm = timed(() => scoreOf(oracle.solve(prizes, { budget: Budget.ofSeconds(10), quick: true, start }).best, prizes));
    const cold = (seconds: number): number =>
      scoreOf(searchOracle(instance, random).solve(prizes, { budget: Budget.ofSeconds(seconds) }).best, prizes);
    const needed = [0.25, 1, 4].find((seconds) => cold(seconds) >= warm.result);
    yield {
      project: name,
      'warm call, s': figure(warm.seconds, 3),
      'its score': figure(warm.result, 0),
      'cold search to match, s': needed ?? 'over 4',
    };
  }
}
