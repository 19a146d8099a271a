import { fingerprintOf, planPrintOf } from '../../db/fingerprint.ts';
import type { Store } from '../../db/store.ts';
import { refuse } from '../../model/faults.ts';
import { OUT_OF_DATE, type Present, stalenessOf } from '../../model/origin.ts';
import { type StoredAnswer, TOPICS } from '../../model/stored.ts';

export function presentOf({ sheets, answers }: Store): Present {
  return {
    fingerprints: Object.fromEntries(TOPICS.map((topic) => [topic, fingerprintOf(sheets, topic)])) as Present['fingerprints'],
    planPrint: planPrintOf(answers.latest('plan')?.answer.plans.at(0)),
  };
}

/** A sentence that says why an answer is out of date, if it is. */
export function whyOutOfDate(store: Store, stored: StoredAnswer): string | undefined {
  const staleness = stalenessOf(stored, presentOf(store));
  return staleness && OUT_OF_DATE[staleness];
}

export function expectUpToDate({ store, name }: { store: Store; name: string }, stored: StoredAnswer): StoredAnswer {
  const reason = whyOutOfDate(store, stored);
  return reason === undefined ? stored : refuse(name, reason, 'Work it out again.');
}
