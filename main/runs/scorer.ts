import { Worker } from 'node:worker_threads';
import type { Project } from '../../model/project.ts';
import { SCORING_WORKER_FILE } from '../locations.ts';
import type { Scored, ScoringInput, ScoringRequest, ScoringWorkerData } from './scoring-messages.ts';

/** Far longer than any plan takes to score. Edits wait their turn behind a score, so one that hangs must end. */
const PATIENCE_MS = 60_000;

/** The evaluator in a thread that stays alive, so that a move by hand is scored at once, even while a search runs. */
export class Scorer {
  private readonly newestTurn = new Int32Array(new SharedArrayBuffer(4));
  private readonly waiting: PromiseWithResolvers<Scored>[] = [];
  private worker: Worker | undefined;
  private loaded: Project | undefined;
  private readonly file: string;

  constructor(file = SCORING_WORKER_FILE) {
    this.file = file;
  }

  score(project: Project, request: ScoringRequest): Promise<Scored> {
    const turn = Atomics.add(this.newestTurn, 0, 1) + 1;
    const reply = Promise.withResolvers<Scored>();
    this.worker ??= this.start();
    this.waiting.push(reply);
    this.worker.ref();
    this.worker.postMessage({ ...request, turn, project: project === this.loaded ? undefined : project } satisfies ScoringInput);
    this.loaded = project;
    const timer = setTimeout(() => this.close(new Error('This plan took too long to score. Try again.')), PATIENCE_MS).unref();
    return reply.promise.finally(() => clearTimeout(timer));
  }

  /** The next request starts a new thread. */
  close(reason: Error = new Error('The project was closed.')): void {
    void this.worker?.terminate();
    this.worker = this.loaded = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private start(): Worker {
    const worker = new Worker(this.file, { workerData: { newestTurn: this.newestTurn } satisfies ScoringWorkerData });
    worker.on('message', (scored: Scored) => {
      if (worker !== this.worker) return;
      this.waiting.shift()?.resolve(scored);
      if (this.waiting.length === 0) worker.unref();
    });
    worker.on('error', (error: Error) => worker === this.worker && this.close(error));
    worker.on('exit', () => worker === this.worker && this.close(new Error('This plan could not be scored. Try again.')));
    return worker;
  }
}
