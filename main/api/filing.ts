import type { NewAnswer } from '../../db/answer-store.ts';
import { fingerprintOf, planPrintOf } from '../../db/fingerprint.ts';
import type { Store } from '../../db/store.ts';
import { type Answer, meetsBound } from '../../model/answer.ts';
import { sameOptions } from '../../model/origin.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { StoredAnswer, Topic, Origin } from '../../model/stored.ts';
import type { Asked } from './asked.ts';

export interface Found {
  readonly topic: Topic;
  readonly asked: Asked;
  readonly answer: Answer;
  readonly sheets: Sheets;
}

function optionsOf(asked: Asked): object | undefined {
  if (asked.kind === 'scenarios') return { goal: asked.goal };
  if (asked.kind === 'replan') return { scenario: asked.scenario, now: asked.now, moves: asked.moves, aim: asked.aim, days: asked.days };
  return 'options' in asked ? asked.options : undefined;
}

function originOf(asked: Asked, answer: Answer): Origin {
  const plan = 'plan' in asked && asked.plan && 'shifts' in asked.plan ? planPrintOf(asked.plan) : undefined;
  return { options: optionsOf(asked), plan, result: asked.kind === 'replan' ? planPrintOf(answer.plans.at(0)) : undefined };
}

/** Values can be compared only between answers to the very same question. An answer from format 1 is taken to be one. */
function asksTheSame(earlier: StoredAnswer, { topic, sheets, readings, origin }: NewAnswer): boolean {
  return (
    earlier.fingerprint === fingerprintOf(sheets, topic) &&
    JSON.stringify(earlier.readings?.rows) === JSON.stringify(readings?.rows) &&
    (!earlier.origin || (earlier.origin.plan === origin?.plan && sameOptions(earlier.origin.options, origin?.options)))
  );
}

/** How many required jobs it leaves out. */
const shortBy = ({ plans }: Answer): number => plans.at(0)?.left.filter(({ required }) => required).length ?? 0;

function improves(answer: Answer, earlier: Answer): boolean {
  if (answer.value === null || earlier.value === null) return earlier.value === null;
  // What is chosen from logs is chosen for the average, so its guarantee does not rank it.
  if (earlier.learning) return false;
  if (answer.expected !== undefined && earlier.expected !== undefined && answer.risk === undefined && shortBy(answer) === shortBy(earlier))
    return answer.expected > earlier.expected;
  // At the same value, a run that had its time has the fuller answer: a bound, a curve, more plans.
  return shortBy(answer) === shortBy(earlier) ? !meetsBound(earlier.value, answer.value) : shortBy(answer) < shortBy(earlier);
}

/** Why the answer on screen stays there, if it does. */
function reasonToKeep(earlier: StoredAnswer | undefined, fresh: NewAnswer): string | undefined {
  const { answer } = fresh;
  if (!earlier || earlier.answer.status === 'unknown') return undefined;
  if (answer.status === 'unknown') {
    if (answer.stopped) return 'The search was stopped before it had an answer, so your earlier one is kept.';
    // Plans that fall short of a new question still tell her more than the answer to an old one.
    if (answer.plans.length > 0 && !asksTheSame(earlier, fresh)) return undefined;
    return `The search found no answer in its time, so your earlier one is kept. ${answer.message ?? 'Allow it more time.'}`;
  }
  if (answer.stopped && asksTheSame(earlier, fresh) && !improves(answer, earlier.answer))
    return 'The search was stopped before it had anything better, so your earlier answer is kept.';
  return undefined;
}

/** Files what a run found, as one undo step. Where the run was stopped or found nothing and the earlier answer stays, says so. */
export function fileAnswer(store: Store, { topic, asked, answer, sheets }: Found): string | undefined {
  const fresh = { topic, answer, sheets, readings: 'readings' in asked ? asked.readings : undefined, origin: originOf(asked, answer) };
  const reason = reasonToKeep(store.answers.latest(topic), fresh);
  if (reason === undefined) store.edit([], [{ add: fresh }]);
  return reason;
}
