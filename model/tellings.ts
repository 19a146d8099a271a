import { type Answer, type AnswerKind, hasPart, kindOf } from './answer.ts';
import { BOOKING_TELLING } from './booking/telling.ts';
import { FALLBACKS_TELLING } from './fallbacks/telling.ts';
import { PRIORITIES_TELLING } from './priorities/telling.ts';
import { RISK_TELLING } from './risk/telling.ts';
import { ROADS_TELLING } from './roads/telling.ts';
import { STAFFING_TELLING } from './staffing/telling.ts';
import { STRESS_TELLING } from './stress/telling.ts';
import { THREATS_TELLING } from './threats/words.ts';
import type { Telling } from './telling.ts';
import { REPLANNING_TELLING, SLOTS_TELLING } from './today/telling.ts';

/** A question with none is put in words as a plan is. */
const TELLINGS: Readonly<Record<AnswerKind, Telling | undefined>> = {
  plan: undefined,
  check: undefined,
  caution: undefined,
  scenarios: undefined,
  sensors: undefined,
  fallbacks: FALLBACKS_TELLING,
  booking: BOOKING_TELLING,
  staffing: STAFFING_TELLING,
  risk: RISK_TELLING,
  stress: STRESS_TELLING,
  priorities: PRIORITIES_TELLING,
  roads: ROADS_TELLING,
  threats: THREATS_TELLING,
  slots: SLOTS_TELLING,
  replan: REPLANNING_TELLING,
};

export function tellingOf(answer: Answer): Telling | undefined {
  const kind = kindOf(answer);
  return hasPart(answer, kind) ? TELLINGS[kind] : undefined;
}

export function hasExport(answer: Answer): boolean {
  return answer.plans.length > 0 || Boolean(tellingOf(answer)?.tables(answer).length);
}
