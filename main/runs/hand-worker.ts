import { errandRunner } from '../../solver/schedule/errand.ts';
import { FINISHED, type HandInput, type HandOutput, type HandRequest, RECALLED } from './messages.ts';

/** Runs the errands that the solver's thread sends. */
export function serveAsHand({ project, seed, port, signals, stopFlag }: HandInput): void {
  let current = 0;
  const run = errandRunner(project, () => Atomics.load(stopFlag, 0) !== 0 || Atomics.load(signals, RECALLED) >= current);
  port.on('message', ({ number, errand }: HandRequest) => {
    current = number;
    try {
      port.postMessage({ number, report: run(errand, seed + number) } satisfies HandOutput);
    } finally {
      Atomics.store(signals, FINISHED, number);
      Atomics.notify(signals, FINISHED);
    }
  });
}
