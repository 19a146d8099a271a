import type { Project } from '../../../model/project.ts';
import { cached } from '../../core/numbers.ts';
import type { Rule } from './rule.ts';

/** Each job's client as a number; −1 where it has none, or is that client's only visit. */
export function clientsOf({ jobs }: Project): Int32Array {
  const visits = new Map<string | undefined, number>();
  for (const { client, people = 1 } of jobs) visits.set(client, (visits.get(client) ?? 0) + people);
  const numbers = new Map<string, number>();
  return Int32Array.from(jobs, ({ client }) =>
    client === undefined || visits.get(client) === 1 ? -1 : cached(numbers, client, () => numbers.size),
  );
}

/** Each worker beyond the first who visits a client is a new face, at a price. */
export const continuity: Rule = (project) => {
  const { newFaceCost = 0 } = project.settings;
  const clientOf = newFaceCost > 0 ? clientsOf(project) : new Int32Array(0);
  const clientCount = clientOf.reduce((most, client) => Math.max(most, client + 1), 0);
  if (clientCount === 0) return undefined;
  const workerCount = project.workers.length;

  return {
    plan: {
      term: 'newFaces',
      signature: (shift) => shift.worker,
      track() {
        const visits = new Uint16Array(clientCount * workerCount);
        const faces = new Int32Array(clientCount);
        let newFaces = 0;
        return {
          marginal(shift, job) {
            const client = clientOf[job];
            return client >= 0 && faces[client] > 0 && visits[client * workerCount + shift.worker] === 0 ? newFaceCost : 0;
          },
          count(shift, job, change) {
            const client = clientOf[job];
            if (client < 0) return;
            const firstOrLast = (visits[client * workerCount + shift.worker] += change) === (change > 0 ? 1 : 0);
            if (!firstOrLast) return;
            newFaces += Math.max(1, faces[client] + change) - Math.max(1, faces[client]);
            faces[client] += change;
          },
          cost: () => newFaces * newFaceCost,
        };
      },
    },
  };
};
