import type { Store } from '../../db/store.ts';
import type { Answer } from '../../model/answer.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { StoredAnswer } from '../../model/stored.ts';
import type { Run } from '../runs/run.ts';
import { inquire } from './asking.ts';
import { scheduleIn } from './hand-scoring.ts';

/** The trials are counted in steps, so only a very large project needs this long. */
const MOST_SECONDS = 20;

interface Assessment {
  readonly id: number;
  readonly sheets: Sheets;
  readonly run: Run;
  answer?: Answer;
  failure?: Error;
  done: boolean;
}

/** Works out what threatens a plan, in a thread of its own, and remembers the last answer. It is no undo step, and is not saved. */
export class ThreatWatch {
  private latest: Assessment | undefined;

  /** What is known so far. The first call for a plan starts the work. */
  on(stored: StoredAnswer, { sheets }: Store): Pick<Assessment, 'answer' | 'done'> {
    if (this.latest?.id !== stored.id || this.latest.sheets !== sheets) this.begin(stored, sheets);
    const { answer, done = false, failure } = this.latest ?? {};
    if (!failure) return { answer, done };
    this.latest = undefined;
    throw failure;
  }

  /** Leaves the processor to a search that she asked for. */
  giveWay(): void {
    if (!this.latest?.done) this.forget();
  }

  forget(): void {
    this.latest?.run.stop();
    this.latest = undefined;
  }

  private begin(stored: StoredAnswer, sheets: Sheets): void {
    this.forget();
    const asked = { kind: 'threats', plan: scheduleIn(stored) } as const;
    const run = inquire({ sheets, asked, deadline: Date.now() + 1000 * MOST_SECONDS }, (answer) => (own.answer = answer));
    const own: Assessment = (this.latest = { id: stored.id, sheets, run, done: false });
    run.done.then(
      (answer) => Object.assign(own, { answer, done: true }),
      (failure: unknown) => Object.assign(own, { failure, done: true }),
    );
  }
}
