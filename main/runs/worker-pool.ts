import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { now } from '../../solver/core/clock.ts';
import type { WorkerPool } from '../../solver/core/worker-pool.ts';
import type { Task, TaskReport } from '../../solver/schedule/search/task.ts';
import { ENDED, FINISHED, type PoolThread, RECALLED, SIGNALS, type TaskOutput, type TaskRequest, type WorkerInput } from './messages.ts';

// Each thread holds a copy of the project.
const MOST_THREADS = 7;
/** A thread that keeps dying costs more time than it gives. */
const MOST_REPLACEMENTS = 3;
const PATIENCE_MS = 200;
const POLL_MS = 20;

interface Member {
  readonly port: MessagePort;
  readonly signals: Int32Array;
}

const hasEnded = ({ signals }: Member): boolean => Atomics.load(signals, ENDED) !== 0;

/** Threads for the other cores, asked for when first needed. The solver never yields, so `start` must hand them to a thread that can watch them. */
export function threadPool(
  { seed = 1, iterations, stopFlag }: WorkerInput,
  start: (thread: PoolThread) => void,
): WorkerPool<Task, TaskReport> {
  const members: (Member | undefined)[] = [];
  // Tasks are numbered, so that a report that comes too late is never taken for the next one.
  let number = 0;
  let replacements = 0;
  let sent: { member: Member; deadline: number }[] = [];

  function memberAt(rank: number): Member {
    const known = members[rank];
    if (known && !(hasEnded(known) && replacements++ < MOST_REPLACEMENTS)) return known;
    const { port1, port2 } = new MessageChannel();
    const signals = new Int32Array(new SharedArrayBuffer(SIGNALS * Int32Array.BYTES_PER_ELEMENT));
    start({ seed: seed + 7919 * (rank + 1), port: port2, signals });
    return (members[rank] = { port: port1, signals });
  }

  function reportOf(member: Member, deadline: number): TaskReport | undefined {
    const { port, signals } = member;
    for (let due = deadline + PATIENCE_MS, seen; (seen = Atomics.load(signals, FINISHED)) < number && now() < due && !hasEnded(member);) {
      if (Atomics.load(stopFlag, 0) !== 0) due = Math.min(due, now() + PATIENCE_MS);
      Atomics.wait(signals, FINISHED, seen, POLL_MS);
    }
    for (;;) {
      const output = receiveMessageOnPort(port)?.message as TaskOutput | undefined;
      if (!output || output.number === number) return output?.report;
    }
  }

  return {
    // A run that must repeat has the same pool on every machine.
    size: iterations === undefined ? Math.min(MOST_THREADS, availableParallelism() - 1) : 1,
    send(tasks) {
      number++;
      sent = tasks.map((task, rank) => {
        const member = memberAt(rank);
        member.port.postMessage({ number, task } satisfies TaskRequest);
        return { member, deadline: task.limits.deadline };
      });
    },
    gather: () => sent.map(({ member, deadline }) => reportOf(member, deadline)),
    recall() {
      for (const { member } of sent) Atomics.store(member.signals, RECALLED, number);
    },
  };
}
