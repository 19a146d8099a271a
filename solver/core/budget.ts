import { now } from './clock.ts';
import { type WorkerPool, NO_POOL } from './worker-pool.ts';

export interface PortableLimits {
  /** When to stop, by `now()`. */
  readonly deadline: number;
  /** Where set, work is shared out in search steps and not in time, so that a seeded run repeats. */
  readonly iterations?: number;
}

export interface Limits extends PortableLimits {
  readonly cancelled?: () => boolean;
  readonly workers?: WorkerPool;
}

/** About what one core does, where steps must be weighed against time. */
const STEPS_PER_SECOND = 30_000;

/** How much more work a method may do. Every loop of the solver stops by one of these. */
export class Budget {
  private readonly limits: Limits;
  private readonly began = now();
  private readonly meter: { spent: number };
  private readonly spentBefore: number;

  constructor(limits: Limits, meter = { spent: 0 }) {
    this.limits = limits;
    this.meter = meter;
    this.spentBefore = meter.spent;
  }

  static ofSeconds(seconds: number, iterations?: number): Budget {
    return new Budget({ deadline: now() + seconds * 1000, iterations });
  }

  get repeatable(): boolean {
    return this.limits.iterations !== undefined;
  }

  get workers(): WorkerPool {
    return this.limits.workers ?? NO_POOL;
  }

  /** What is left, for another thread. */
  portable(): PortableLimits {
    return { deadline: this.limits.deadline, iterations: this.repeatable ? this.stepsLeft() : undefined };
  }

  spend(iterations: number): void {
    this.meter.spent += iterations;
  }

  /** From 0 at the start to 1 when it is used up. */
  progress(): number {
    const { deadline, iterations, cancelled } = this.limits;
    const time = now();
    if (time >= deadline || cancelled?.()) return 1;
    if (iterations === undefined) return (time - this.began) / (deadline - this.began);
    return iterations <= 0 ? 1 : Math.min(1, (this.meter.spent - this.spentBefore) / iterations);
  }

  over(): boolean {
    return this.progress() >= 1;
  }

  secondsLeft(): number {
    return this.limits.cancelled?.() ? 0 : Math.max(0, (this.limits.deadline - now()) / 1000);
  }

  /** Infinity where work is counted in time. */
  stepsLeft(): number {
    return Math.max(0, (this.limits.iterations ?? Infinity) - this.meter.spent + this.spentBefore);
  }

  /** About how many search steps are left, whether work is counted in steps or in time. */
  workLeft(): number {
    return this.repeatable ? this.stepsLeft() : this.secondsLeft() * STEPS_PER_SECOND;
  }

  /** A fraction of what is left. What the part spends, the whole spends too. */
  share(fraction: number): Budget {
    const { deadline, iterations } = this.limits;
    if (iterations === undefined) return new Budget({ ...this.limits, deadline: now() + (deadline - now()) * fraction }, this.meter);
    return new Budget({ ...this.limits, iterations: (iterations - this.meter.spent + this.spentBefore) * fraction }, this.meter);
  }

  /** All that is left but the last few seconds. */
  reserving(seconds: number): Budget {
    const rest = this.share(1);
    return new Budget({ ...rest.limits, deadline: this.limits.deadline - seconds * 1000 }, this.meter);
  }

  /** What is left, until something else ends it. */
  until(ended: () => boolean): Budget {
    const { cancelled } = this.limits;
    return new Budget({ ...this.share(1).limits, cancelled: () => ended() || cancelled?.() === true }, this.meter);
  }

  /** What is left, with other threads to send tasks to. */
  withWorkers(workers: WorkerPool): Budget {
    return new Budget({ ...this.share(1).limits, workers }, this.meter);
  }

  /** What is left, but no more than this many search steps. */
  atMost(iterations: number): Budget {
    return this.steps(Math.min(iterations, this.stepsLeft()));
  }

  /** At most this many search steps, within the same deadline. */
  steps(iterations: number): Budget {
    return new Budget({ ...this.limits, iterations }, this.meter);
  }
}

/** For work that a plan's value depends on, which must never be cut short. */
export const UNHURRIED = new Budget({ deadline: Infinity });
