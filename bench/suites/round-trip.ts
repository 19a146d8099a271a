import { join } from 'node:path';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/budget.ts';
import { headroom, loadProject, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

/** Plans a whole project, exports it and checks the export. The baseline is the greedy plan that the search starts from. */
export async function* roundTrip({ projects, wants }: Bench): AsyncGenerator<ReportRow> {
  for (const name of ['theatre-week', 'field-day'].filter(wants)) {
    const [folder, out] = [join(projects, name), scratchPath(`${name}.csv`)];
    const answer = headroom('plan', folder, '--out', out);
    const checked = headroom('check', folder, out);
    const greedy = await ask(await loadProject(folder), { kind: 'plan' }, { budget: Budget.ofSeconds(10, 0) });
    yield {
      project: name, guarantee: figure(answer.value), seconds: figure(answer.seconds), 'check on the export': figure(checked.value), greedy: figure(greedy.value),
      target: met(answer.value !== null && answer.seconds <= 10 && Math.abs(answer.value - (checked.value ?? NaN)) < 1e-6),
    };
  }
}
