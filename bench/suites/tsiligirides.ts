import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { greedy } from '../baselines.ts';
import { orienteeringTables, readText, saved } from '../instances.ts';
import { headroom, loadProject } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

/** The optima are in the data's own SOURCE.md, a table row per set. */
export async function* tsiligirides({ data, wants }: Bench): AsyncGenerator<ReportRow> {
  const home = join(data, 'orienteering', 'tsiligirides');
  for (const [, set, listed] of readText(data, 'orienteering', 'SOURCE.md').matchAll(/^\| (\d) \(\d+\) \| (.*) \|/gm)) {
    if (!wants(set)) continue;
    const text = readText(home, readdirSync(home).find((file) => file.includes(`problem_${set}_`)) ?? '');
    const runs = [];
    for (const [minutes, optimum] of listed.split(',').map((pair) => pair.split(':').map(Number))) {
      const folder = await saved(`set-${set}-${minutes}`, orienteeringTables(text, minutes));
      runs.push({ ...headroom('plan', folder, '--time-limit', 2), optimum, greedy: await greedy(await loadProject(folder)) });
    }
    const [reached, slowest] = [runs.filter((run) => run.value === run.optimum).length, Math.max(...runs.map((run) => run.seconds))];
    yield {
      set,
      instances: runs.length,
      'at the optimum': reached,
      proven: runs.filter((run) => run.status === 'optimal').length,
      'slowest, s': figure(slowest),
      'greedy at the optimum': runs.filter((run) => run.greedy === run.optimum).length,
      target: met(reached === runs.length && slowest <= 2),
    };
  }
}
