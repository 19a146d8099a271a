import { type Answer, type AnswerKind, hasPart, kindOf } from './answer.ts';
import { BOOKING_PRESENTER } from './booking/presenter.ts';
import { FALLBACKS_PRESENTER } from './fallbacks/presenter.ts';
import { PRIORITIES_PRESENTER } from './priorities/presenter.ts';
import { RISK_PRESENTER } from './risk/presenter.ts';
import { ROADS_PRESENTER } from './roads/presenter.ts';
import { STAFFING_PRESENTER } from './staffing/presenter.ts';
import { STRESS_PRESENTER } from './stress/presenter.ts';
import { THREATS_PRESENTER } from './threats/words.ts';
import type { Presenter } from './presenter.ts';
import { REPLANNING_PRESENTER, SLOTS_PRESENTER } from './today/presenter.ts';

/** A question with none is put in words as a plan is. */
const PRESENTERS: Readonly<Record<AnswerKind, Presenter | undefined>> = {
  plan: undefined,
  check: undefined,
  caution: undefined,
  scenarios: undefined,
  sensors: undefined,
  fallbacks: FALLBACKS_PRESENTER,
  booking: BOOKING_PRESENTER,
  staffing: STAFFING_PRESENTER,
  risk: RISK_PRESENTER,
  stress: STRESS_PRESENTER,
  priorities: PRIORITIES_PRESENTER,
  roads: ROADS_PRESENTER,
  threats: THREATS_PRESENTER,
  slots: SLOTS_PRESENTER,
  replan: REPLANNING_PRESENTER,
};

export function presenterOf(answer: Answer): Presenter | undefined {
  const kind = kindOf(answer);
  return hasPart(answer, kind) ? PRESENTERS[kind] : undefined;
}

export function hasExport(answer: Answer): boolean {
  return answer.plans.length > 0 || Boolean(presenterOf(answer)?.tables(answer).length);
}
