import { join } from 'node:path';
import { fingerprintOf } from '../fingerprint.ts';
import type { Store } from '../store.ts';

/** A project file as a release left it, less its ending. Beside it, a .json file says what it holds. */
export const fixtureOf = (format: number): string => join(import.meta.dirname, 'formats', String(format));

/** What a planner would miss if it were lost, as plain JSON. */
export function contentsOf({ sheets, answers, attachments }: Store, ids: readonly number[]): unknown {
  const kept = ids
    .flatMap((id) => answers.byId(id) ?? [])
    .map(({ answer, fingerprint, ...filed }) => ({
      ...filed,
      shown: answers.latest(filed.topic)?.id === filed.id,
      upToDate: fingerprint === fingerprintOf(sheets, filed.topic),
      status: answer.status,
      value: answer.value,
      parts: Object.fromEntries(Object.keys(answer).map((part) => [part, true])),
      plans: answer.plans.map(({ shifts }) =>
        shifts.flatMap(({ worker, jobs }) => jobs.map(({ name, start }) => `${worker}: ${name} at ${start}`)),
      ),
    }));
  return JSON.parse(JSON.stringify({ sheets, answers: kept, attachments: attachments.list() }));
}
