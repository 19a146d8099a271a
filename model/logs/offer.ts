/** What a question that learns from the logs has to work with. */
import { refuse } from '../faults.ts';
import type { Project, Sensor } from '../project.ts';
import { seriesPositions } from './series.ts';
import type { Logs } from './types.ts';

export function requireLogs(project: Project): Project & { readonly logs: Logs } {
  const logs =
    project.logs ??
    refuse('logs', 'There is no log to learn from.', 'Add a table of logs with the columns job, date, and value, duration, load or fill.');
  return { ...project, logs };
}

/** The value sensors or, failing those, the duration sensors. Where none is listed, each logged job may have one of its own. */
export function sensorsOnOffer(project: Project): Sensor[] {
  const ofValue = project.sensors.filter(({ reads }) => reads === 'value');
  if (project.sensors.length > 0) return ofValue.length > 0 ? ofValue : [...project.sensors];
  const positions = seriesPositions(project);
  const jobsOf = Map.groupBy(positions.keys(), (job) => positions[job]);
  return (project.logs?.series ?? []).map(({ name }, at) => ({ name, jobs: jobsOf.get(at) ?? [], reads: 'value', cost: 1, accuracy: 1 }));
}
