import { join } from 'node:path';
import { greedy } from '../baselines.ts';
import { headroom, loadProject, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

/** Plans a whole project, exports it and checks the export. The baseline is the greedy plan that the search starts from. */
export async function* roundTrip({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const name of ['theatre-week', 'field-day'].filter(wants)) {
    const [folder, out] = [join(projects, name), scratchPath(`${name}.csv`)];
    const answer = headroom('plan', folder, '--out', out);
    const checked = headroom('check', folder, out);
    yield {
      project: name,
      guarantee: figure(answer.value),
      seconds: figure(answer.seconds),
      'check on the export': figure(checked.value),
      greedy: figure(await greedy(await loadProject(folder))),
      target: met(answer.value !== null && answer.seconds <= 10 && Math.abs(answer.value - (checked.value ?? NaN)) < 1e-6),
    };
  }
}
