import type { AnswerChange } from '../../db/answer-store.ts';
import { answerAtLevel } from '../../model/caution.ts';
import { refuse } from '../../model/faults.ts';
import { pinEdit } from '../../model/pins.ts';
import { applyEdit, settingEdit } from '../../model/editing/edits.ts';
import type { StoredAnswer } from '../../model/stored.ts';
import type { Handlers } from './contract.ts';
import { expectUpToDate } from './freshness.ts';
import { scheduleIn } from './hand-scoring.ts';
import type { Session } from './session.ts';
import { adoptingMend, dayOnRecord, dayServedBy } from './working-week.ts';

type PlanMethod =
  'threats' | 'tryMove' | 'adjustPlan' | 'namePlan' | 'openPlan' | 'deletePlan' | 'readPlan' | 'keptAnswers' | 'adoptLevel' | 'adoptPlan';

/** Changing plans by hand, and keeping them. Each change is one undo step. */
export function planHandlers(session: Session): Pick<Handlers, PlanMethod> {
  const kept = (id: number): StoredAnswer =>
    session.store.answers.byId(id) ?? refuse(session.name, 'This plan is no longer kept.', 'Choose another, or plan again.');

  function upToDate(id: number): StoredAnswer {
    session.expectUnchanged();
    return expectUpToDate(session, kept(id));
  }

  return {
    threats: ({ id }) => session.threats.on(expectUpToDate(session, kept(id)), session.store),
    readPlan: ({ id }) => kept(id),
    keptAnswers: ({ topic }) => session.store.answers.keptPlans(topic),
    tryMove: ({ id, move }) => session.scoring.trial(kept(id), session.store.sheets, move),

    async adjustPlan({ id, adjustment }) {
      const { store } = session;
      const before = store.sheets;
      session.expectUnchanged(store.answers.byId(id) !== undefined);
      const stored = kept(id);
      const { topic, readings } = stored;
      const edits =
        adjustment.kind !== 'move' && adjustment.kind !== 'recheck'
          ? [pinEdit(before, scheduleIn(stored), stored.answer.timeZone, adjustment)]
          : [];
      const sheets = edits.reduce(applyEdit, before);
      const scored = await session.scoring.adjusted(stored, sheets, adjustment.kind === 'move' ? adjustment : undefined);
      session.expectUnchanged(session.store.sheets === before && store.answers.latest(topic)?.id === id);
      // A run of moves makes one plan, not one each. What a search found, or she has named, stays as it is.
      const superseded: AnswerChange[] = stored.byHand && stored.name === undefined ? [{ remove: id }] : [];
      return session.changePlans(topic, [{ add: { ...scored, topic, sheets, readings, byHand: true } }, ...superseded], edits);
    },

    namePlan: ({ id, name }) => session.changePlans(kept(id).topic, [{ rename: id, name: name.trim() || null }]),

    openPlan({ id }) {
      const { topic } = kept(id);
      return session.changePlans(topic, [{ show: id, topic }]);
    },

    deletePlan({ id }) {
      const { topic } = kept(id);
      if (session.store.answers.latest(topic)?.id === id)
        refuse(session.name, 'This plan is the one on the timeline.', 'Open another plan first.');
      return session.changePlans(topic, [{ remove: id }]);
    },

    async adoptPlan({ id, plan = 0, today }) {
      const all = upToDate(id);
      const chosen = all.answer.plans.at(plan) ?? refuse(session.name, 'This answer has no such plan.', 'Choose another.');
      const stored = { ...all, answer: { ...all.answer, plans: [chosen] } };
      const { store } = session;
      // A mended plan keeps its times, which rest on what happened. Any other is scored afresh.
      if (stored.answer.replanning) {
        const { edits, changes } = adoptingMend(store, stored.answer, store.sheets);
        return session.changePlans('plan', changes, edits);
      }
      const day = dayOnRecord(store.sheets, chosen, today ?? dayServedBy(store.sheets, all.answer, plan));
      // A plan for a level of risk is valid only with no overruns, and the setting must say so.
      const edits = stored.topic === 'risk' ? [settingEdit(store.sheets, 'overruns_per_shift', '0')] : day.edits;
      const sheets = edits.reduce(applyEdit, store.sheets);
      const scored = await session.scoring.adjusted({ ...stored, topic: 'plan' }, sheets);
      scored.answer = { ...scored.answer, warnings: [...scored.answer.warnings, ...day.warnings] };
      return session.changePlans('plan', [{ add: { ...scored, topic: 'plan', sheets } }], edits);
    },

    adoptLevel({ id, overruns }) {
      const all = upToDate(id).answer;
      const { sheets } = session.store;
      const answer = answerAtLevel(all, overruns) ?? refuse(session.name, 'This level was not worked out.', 'Choose another.');
      const edit = settingEdit(sheets, 'overruns_per_shift', String(overruns));
      return session.changePlans('plan', [{ add: { topic: 'plan', answer, sheets: applyEdit(sheets, edit) } }], [edit]);
    },
  };
}
