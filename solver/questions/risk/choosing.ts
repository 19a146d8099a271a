import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { freeSome, likeliest } from '../../schedule/master/restricted.ts';
import type { Fitting } from './fitting.ts';
import { bestFirst, type Relaxed, RiskMaster } from './master.ts';
import { evaluated, type ColumnPool, type Column, planOf } from './column-pool.ts';

const FREED = [4, 18] as const;
const DIVES_BEFORE_PROOF = 30;
/** The most columns, of those that the relaxation likes best, that later dives consider; and that are handed to branch and cut. */
const MOST_SHORTLISTED = 3000;
const MOST_PROVABLE = 1200;
const FIRST_COLUMNS = 60;
/** A search that has gone this many dives for each shift without a gain is over. */
const PATIENCE = 150;

/** Finds integer solutions of the master, by diving. */
class Chooser {
  chosen: readonly Column[];
  private readonly fitting: Fitting;
  private readonly pool: ColumnPool;
  private readonly random: Random;

  constructor(fitting: Fitting, pool: ColumnPool, random: Random, start: readonly Column[]) {
    [this.fitting, this.pool, this.random, this.chosen] = [fitting, pool, random, start];
  }

  /** Settles the shifts that the relaxation likes best, one after another, with fresh pricing after each. */
  private dive(master: RiskMaster, budget: Budget, toBeat: number): void {
    for (;;) {
      const relaxed = master.relax(budget);
      if (!relaxed || relaxed.value <= toBeat + 1e-7) return;
      const next = likeliest(relaxed.shares, 0.4, this.random);
      if (!next) return this.offer(master.settled);
      const whole = relaxed.shares.filter(({ share }) => share > 1 - 1e-6).map(({ column }) => column);
      master.settle(whole.length === relaxed.shares.length ? whole : [next]);
    }
  }

  /** Keeps most of the best choice, or `afresh` none of it, and dives on the rest in a small program of its own. */
  diveNearBest(shortlist: readonly Column[], budget: Budget, afresh: boolean): void {
    const { freed, kept } = freeSome(this.chosen, afresh ? [Infinity, Infinity] : FREED, this.random);
    withProgram((program) => {
      const master = new RiskMaster(this.fitting, this.pool, program, shortlist);
      master.settle(kept);
      master.add([...freed, ...shortlist.slice(0, FIRST_COLUMNS)]);
      this.dive(master, budget, this.valueOf(this.chosen));
    });
  }

  /** Branch and cut over every column that a better plan could hold. True if that settles the matter. */
  prove(contenders: readonly Column[], budget: Budget): boolean {
    return withProgram((program) => {
      const master = new RiskMaster(this.fitting, this.pool, program, []);
      master.add([...this.chosen, ...contenders], true);
      const { columns, proven } = master.choose(budget);
      this.offer(columns);
      return proven;
    });
  }

  valueOf(columns: readonly Column[]): number {
    const { fitting, pool } = this;
    const fair = sum(columns, (column) => evaluated(fitting, pool, column).risk - fitting.level) <= fitting.sunk + 1e-9;
    return fair ? sum(planOf(fitting, pool, columns).flat(), (job) => fitting.worthOf(job)) - sum(columns, ({ cost }) => cost) : -Infinity;
  }

  private offer(columns: readonly Column[]): void {
    if (this.valueOf(columns) <= this.valueOf(this.chosen)) return;
    this.chosen = columns;
    this.fitting.incumbent.offer(planOf(this.fitting, this.pool, columns));
  }
}

/** Reduced-cost fixing: the columns whose reduced cost is within `gap`, best first. */
function within({ gainOf }: Relaxed, columns: readonly Column[], gap: number): Column[] {
  return bestFirst(
    columns.filter((column) => gainOf(column) >= -gap),
    gainOf,
  );
}

/** Offers the incumbent the best plans that it can make from a pool. `start` is a choice in hand. With `quick` it stops at its first plan. */
export function chooseFrom(
  fitting: Fitting,
  pool: ColumnPool,
  random: Random,
  budget: Budget,
  { start = [], quick = false }: { start?: readonly Column[]; quick?: boolean },
): void {
  const chooser = new Chooser(fitting, pool, random, start);
  const root = withProgram((program) => {
    const master = new RiskMaster(fitting, pool, program, pool.columns);
    master.add(start);
    return master.relax(budget.share(0.6));
  });
  if (!root) return;

  const gap = (): number => (root.converged ? root.value - chooser.valueOf(chooser.chosen) + 1e-6 : Infinity);
  let shortlist = within(root, pool.columns, gap()).slice(0, MOST_SHORTLISTED);
  for (
    let dives = 0, lastGain = 0;
    !budget.over() && gap() > 1e-5 && dives < lastGain + PATIENCE * fitting.instance.shifts.length;
    dives++
  ) {
    const before = chooser.chosen;
    chooser.diveNearBest(shortlist, budget, dives === 0);
    if (chooser.chosen !== before) lastGain = dives;
    if (quick && chooser.chosen.length > 0) return;
    if (dives % DIVES_BEFORE_PROOF !== 0) continue;
    const contenders = within(root, pool.columns, gap());
    shortlist = contenders.slice(0, MOST_SHORTLISTED);
    if (dives === DIVES_BEFORE_PROOF && contenders.length <= MOST_PROVABLE && chooser.prove(contenders, budget.share(0.4))) return;
  }
}
