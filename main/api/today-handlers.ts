import { z } from 'zod';
import { planPrintOf } from '../../db/fingerprint.ts';
import { todayOf } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import { refuse } from '../../model/faults.ts';
import { type Review, reviewOf } from '../../model/review/review.ts';
import type { Sheets } from '../../model/sheets.ts';
import { applyEdit, type Edit, identified } from '../../model/editing/edits.ts';
import { appended } from '../../model/today/recording.ts';
import { REACHES } from '../../model/today/replanning.ts';
import { validProject } from '../../model/validate/project.ts';
import { reviewFile } from '../files/review-out.ts';
import type { Run } from '../runs/run.ts';
import { prepareThread } from '../runs/spare-thread.ts';
import { inquire } from './asking.ts';
import type { Asked } from './asked.ts';
import type { Delivery, Handlers } from './contract.ts';
import type { Session } from './session.ts';
import type { Offer, TodayApi } from './today-contract.ts';
import { askedOfNextWeek, planInUse, promisedPlan, rolledOn, usingMend, usingNextWeek } from './working-week.ts';

export const TODAY_INPUTS = {
  offerMend: z.strictObject({ now: z.string(), days: z.enum(REACHES), follow: z.boolean().optional() }),
  offerSlots: z.strictObject({ now: z.string(), job: z.record(z.string(), z.string()), take: z.int().min(1).optional() }),
  useOffer: z.strictObject({ offer: z.int() }),
  review: z.strictObject({}),
  exportReview: z.strictObject({ format: z.enum(['csv', 'xlsx']) }),
  nextWeek: z.strictObject({ seconds: z.number().positive().max(86_400) }),
};

/** An easy mend ends sooner. */
const OFFER_SECONDS = 3;
const MOST_OFFERS = 4;

interface Held {
  readonly answer: Answer;
  readonly madeFrom: { readonly sheets: Sheets; readonly plan: number };
  readonly edits: readonly Edit[];
}

export function todayHandlers(
  session: Session,
  deliver: (title: string, ending: string, bytes: Uint8Array) => Promise<Delivery>,
): Pick<Handlers, keyof TodayApi> {
  const offers = new Map<number, Held>();
  const runs = new Map<Asked['kind'], Run>();
  let count = 0;

  async function offer(asked: Extract<Asked, { kind: 'replan' | 'slots' }>, edits: readonly Edit[] = []): Promise<Offer> {
    const { store } = session;
    const madeFrom = { sheets: store.sheets, plan: planInUse(store).id };
    runs.get(asked.kind)?.stop();
    const sheets = edits.reduce(applyEdit, store.sheets);
    const run = inquire({ sheets, asked, store, allowShort: true, deadline: Date.now() + 1000 * OFFER_SECONDS }, () => undefined);
    runs.set(asked.kind, run);
    const answer = await run.done;
    // One offer is soon followed by another.
    prepareThread();
    offers.set(++count, { answer, madeFrom, edits });
    offers.delete(count - MOST_OFFERS);
    return { offer: count, answer };
  }

  function review(): Review {
    const { store } = session;
    const [followed] = planInUse(store).answer.plans;
    return reviewOf(promisedPlan(store), followed, validProject(store.sheets, todayOf(followed)).project);
  }

  return {
    offerMend: ({ now, days, follow }) => offer({ kind: 'replan', aim: 'fewest', now, days, follow }),

    offerSlots({ now, job, take }) {
      const { sheets } = session.store;
      const edits = Object.keys(job).length > 1 ? appended(sheets, 'jobs', [job]).map((edit) => identified(sheets, edit)) : [];
      return offer({ kind: 'slots', job: job.name, now, take }, edits);
    },

    useOffer({ offer: number }) {
      const { store } = session;
      session.expectUnchanged();
      const held = offers.get(number);
      const inUse = planInUse(store);
      if (held?.madeFrom.sheets !== store.sheets || held.madeFrom.plan !== inUse.id || held.answer.plans.length === 0)
        return refuse(session.name, 'Your tables or your plan have changed since this was worked out.', 'Use the newer offer.');
      const { answer, edits } = held;
      const sheets = edits.reduce(applyEdit, store.sheets);
      // The list of whom to ring stays at hand, and can be exported.
      const origin = { plan: planPrintOf(inUse.answer.plans[0]), result: planPrintOf(answer.plans[0]) };
      const calls = { add: { topic: 'replan', answer: { ...answer, kind: 'replan', slots: undefined }, sheets, origin } } as const;
      return session.changePlans(['plan', 'replan'], [...usingMend(store, answer, sheets), calls], edits);
    },

    review,
    exportReview: async ({ format }) => deliver(`${session.name} review`, format, await reviewFile(review(), format)),

    async nextWeek({ seconds }) {
      const { store } = session;
      const { sheets } = store;
      const rolled = rolledOn(store, sheets);
      const inquiry = { sheets: rolled.sheets, asked: askedOfNextWeek(rolled), allowShort: true, deadline: Date.now() + 1000 * seconds };
      const answer = await inquire(inquiry, () => undefined).done;
      if (answer.plans.length === 0) refuse(session.name, 'No plan was found in time, so nothing was changed.', 'Allow more time.');
      session.expectUnchanged(session.store === store && store.sheets === sheets);
      return session.changePlans('plan', usingNextWeek(store, answer, rolled), rolled.edits);
    },
  };
}
