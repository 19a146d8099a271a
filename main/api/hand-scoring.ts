import { fingerprintOf } from '../../db/fingerprint.ts';
import type { Store } from '../../db/store.ts';
import { afterMove, jobNamed, type Move, retimed, todayOf, type Trial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { describeFault, refuse } from '../../model/faults.ts';
import { withCourseOf } from '../../model/plan-identity.ts';
import type { Project } from '../../model/project.ts';
import { assignmentOf } from '../../model/questions.ts';
import type { Sheets } from '../../model/sheets.ts';
import { ADJUSTABLE_TOPICS, type StoredAnswer, type Topic } from '../../model/stored.ts';
import { withStandbyOf } from '../../model/today/standby.ts';
import { validProject } from '../../model/validate/project.ts';
import { validObservations } from '../../model/validate/readings.ts';
import { Scorer } from '../runs/scorer.ts';
import type { Scored } from '../runs/scoring-messages.ts';

/** Enough to explain every job left out of a small project, and short enough to go unnoticed in a large one. */
const QUICK_REASON_SECONDS = 0.005;
const FULL_REASON_SECONDS = 3;
const PAUSE_BEFORE_REASONS_MS = 200;

export function scheduleIn({ topic, answer }: StoredAnswer): Plan {
  return (
    (ADJUSTABLE_TOPICS.includes(topic) ? answer.plans.at(0) : undefined) ??
    refuse('plan', 'This answer has no schedule to change.', 'Press Plan first.')
  );
}

/** Scores plans that are changed by hand. The guarantee comes at once; the reasons for jobs left out follow in a pause. */
export class HandScoring {
  private readonly scorer = new Scorer();
  private readonly onExplained: (topic: Topic) => void;
  private store: Store | undefined;
  private checked: { sheets: Sheets; today?: number; valid: ReturnType<typeof validProject> } | undefined;
  private followed: { plan: Plan; stated: Project; project: Project } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(onExplained: (topic: Topic) => void) {
    this.onExplained = onExplained;
  }

  serve(store: Store | undefined): void {
    this.scorer.close();
    this.store = store;
    this.checked = undefined;
  }

  async trial(stored: StoredAnswer, sheets: Sheets, move?: Move): Promise<Trial> {
    const { answer } = await this.score(stored, sheets, move);
    this.explainSoon();
    return { ...answer.plans[0], value: answer.value };
  }

  async adjusted(stored: StoredAnswer, sheets: Sheets, move?: Move): Promise<{ answer: Answer; reasonsDue: boolean }> {
    const { answer, reasons } = await this.score(stored, sheets, move, QUICK_REASON_SECONDS);
    return { answer, reasonsDue: reasons !== 'all' };
  }

  explainSoon(): void {
    clearTimeout(this.timer);
    // Where this fails the plan keeps its guarantee, and lacks only the detail of its reasons.
    this.timer = setTimeout(() => void this.explain().catch(() => undefined), PAUSE_BEFORE_REASONS_MS).unref();
  }

  private async explain(): Promise<void> {
    const { store } = this;
    for (const topic of ADJUSTABLE_TOPICS) {
      const stored = store?.answers.latest(topic);
      if (!store || !stored?.reasonsDue || stored.fingerprint !== fingerprintOf(store.sheets)) continue;
      const { answer, reasons } = await this.score(stored, store.sheets, undefined, FULL_REASON_SECONDS);
      // Whatever interrupted it asks again.
      if (reasons === 'interrupted') return;
      store.answers.explain(stored.id, answer);
      this.onExplained(topic);
    }
  }

  /** With no time for reasons it is a trial, and the answer holds only what the move changes. */
  private async score(stored: StoredAnswer, sheets: Sheets, move?: Move, reasonSeconds?: number): Promise<Scored> {
    const plan = scheduleIn(stored);
    const { project: stated, warnings } = this.validated(sheets, todayOf(plan));
    if (this.followed?.plan !== plan || this.followed.stated !== stated)
      this.followed = { plan, stated, project: withCourseOf(plan, stated) };
    const { project } = this.followed;
    const before = assignmentOf(plan, project);
    const readings = stored.readings && validObservations(stored.readings, project);
    const assignment = move ? afterMove(before, plan, project, move) : before;
    // Once a move has dropped the waits, any shift with a tied job may get other times.
    const changes = (shift: number): boolean =>
      before[shift].join() !== assignment[shift].join() || (move !== undefined && before[shift].some((job) => before.waits?.has(job)));
    const only =
      reasonSeconds === undefined
        ? { shifts: [...before.keys()].filter(changes), job: move && project.jobs[jobNamed(plan, project, move.job)].name }
        : undefined;
    let scored = await this.scorer.score(project, { assignment, readings, reasonSeconds, only });
    // Starts that held under the old tables may be all that is wrong under the new.
    if (assignment.waits && scored.answer.value === null) {
      const afresh = await this.scorer.score(project, { assignment: retimed(assignment, assignment), readings, reasonSeconds, only });
      if (afresh.answer.value !== null) scored = afresh;
    }
    const { answer, reasons } = scored;
    const plans = plan.asOf === undefined ? answer.plans : [{ ...answer.plans[0], asOf: plan.asOf }];
    const told = { ...answer, plans, warnings: [...warnings.map(describeFault), ...answer.warnings] };
    return { answer: only ? told : withStandbyOf(stored.answer, told), reasons };
  }

  private validated(sheets: Sheets, today: number | undefined): ReturnType<typeof validProject> {
    if (this.checked?.sheets !== sheets || this.checked.today !== today)
      this.checked = { sheets, today, valid: validProject(sheets, today) };
    return this.checked.valid;
  }
}
