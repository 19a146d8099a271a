import { join } from 'node:path';
import { headroom, loadProject, projectFile } from '../product.ts';
import { worstDay } from '../sensors/days.ts';
import { figure, met, type Suite } from '../suite.ts';

const SECONDS = { 'field-day': 30, 'field-week': 120 };
const DAYS = 10;

/**
 * Projects too large for a proof. The baseline is `plan`, with the same time. `sensors` runs on the bare tables, and again on the project file that holds that plan.
 * The days get no time to search, so they test the prepared plans.
 */
export const fieldSensors: Suite = async function* ({ projects, wants }) {
  for (const [name, seconds] of Object.entries(SECONDS).filter(([project]) => wants(project))) {
    const folder = join(projects, name);
    const file = projectFile(folder);
    const [cold, plan, sensors] = [
      ['sensors', folder],
      ['plan', file],
      ['sensors', file],
    ].map(([question, project]) => headroom(question, project, '--time-limit', seconds));
    const worst = await worstDay(await loadProject(folder), sensors, DAYS, 0);
    yield {
      project: name,
      guarantee: figure(sensors.value),
      sensors: sensors.sensors.length,
      'prepared plans': sensors.plans.length,
      seconds: figure(sensors.seconds),
      'its own blind plan': figure(sensors.sensing?.blind),
      plan: figure(plan.value),
      'from the bare tables': figure(cold.value),
      [`worst of ${DAYS} days`]: figure(worst),
      target: met((sensors.value ?? NaN) > (plan.value ?? NaN) && sensors.seconds <= seconds + 1 && worst > (sensors.value ?? NaN) - 1e-3),
    };
  }
};
