/** Whether what an answer was made from still holds. */
import type { StoredAnswer, Topic } from './stored.ts';

/** The project as it is now. */
export interface Present {
  /** An answer on a topic is up to date with the tables where it has this fingerprint. */
  readonly fingerprints: Readonly<Record<Topic, string>>;
  /** Of the plan on the Plan screen. */
  readonly planPrint: string;
}

export const OUT_OF_DATE = {
  tables: 'Your tables have changed since this was worked out.',
  plan: 'This was worked out for another plan than the one on the Plan screen.',
  options: 'This was worked out with other options than those chosen now.',
} as const;

export type Staleness = keyof typeof OUT_OF_DATE;

function canonical(options: object): string {
  return JSON.stringify(options, (_, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}

/** Whatever the order of their fields, and whichever are left undefined. */
export const sameOptions = (a: object = {}, b: object = {}): boolean => canonical(a) === canonical(b);

/** What has changed in the project since an answer was made, if anything has. Only its screen knows whether the options have. */
export function stalenessOf({ topic, fingerprint, origin }: StoredAnswer, present: Present): Staleness | undefined {
  if (fingerprint !== present.fingerprints[topic]) return 'tables';
  return origin?.plan === undefined || [origin.plan, origin.result].includes(present.planPrint) ? undefined : 'plan';
}
