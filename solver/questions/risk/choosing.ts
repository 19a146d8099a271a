import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { highest, sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Fitting } from './fitting.ts';
import { bestFirst, type Relaxed, RiskMaster } from './master.ts';
import { gauged, type Menu, type Offer, planOf } from './menu.ts';

const FEWEST_FREED = 4;
const MOST_FREED = 18;
const DIVES_BEFORE_PROOF = 30;
/** The most offers, of those that the relaxation likes best, that later dives consider; and that are handed to branch and cut. */
const MOST_SHORTLISTED = 3000;
const MOST_PROVABLE = 1200;
const FIRST_COLUMNS = 60;
/** A search that has gone this many dives for each shift without a gain is over. */
const PATIENCE = 150;

/** Turns the master's fractions into whole shifts. */
class Chooser {
  chosen: readonly Offer[];
  private readonly fitting: Fitting;
  private readonly menu: Menu;
  private readonly random: Random;

  constructor(fitting: Fitting, menu: Menu, random: Random, start: readonly Offer[]) {
    [this.fitting, this.menu, this.random, this.chosen] = [fitting, menu, random, start];
  }

  /** Settles the shifts that the relaxation likes best, one after another, with fresh pricing after each. */
  private dive(master: RiskMaster, budget: Budget, toBeat: number): void {
    for (;;) {
      const relaxed = master.relax(budget);
      if (!relaxed || relaxed.value <= toBeat + 1e-7) return;
      const next = highest(relaxed.shares, ({ share }) => Math.min(1, share) + 0.4 * this.random.fraction());
      if (!next) return this.offer(master.settled);
      const whole = relaxed.shares.filter(({ share }) => share > 1 - 1e-6).map(({ offer }) => offer);
      master.settle(whole.length === relaxed.shares.length ? whole : [next.offer]);
    }
  }

  /** Keeps most of the best choice, or `afresh` none of it, and dives on the rest in a small program of its own. */
  diveNearBest(shortlist: readonly Offer[], budget: Budget, afresh: boolean): void {
    const { random } = this;
    const shuffled = this.chosen
      .map((offer) => ({ offer, key: random.fraction() }))
      .sort((a, b) => a.key - b.key)
      .map(({ offer }) => offer);
    const freed = afresh ? shuffled.length : FEWEST_FREED + random.below(MOST_FREED - FEWEST_FREED + 1);
    withProgram((program) => {
      const master = new RiskMaster(this.fitting, this.menu, program, shortlist);
      master.settle(shuffled.slice(freed));
      master.add([...shuffled.slice(0, freed), ...shortlist.slice(0, FIRST_COLUMNS)]);
      this.dive(master, budget, this.valueOf(this.chosen));
    });
  }

  /** Branch and cut over every offer that a better plan could hold. True if that settles the matter. */
  prove(contenders: readonly Offer[], budget: Budget): boolean {
    return withProgram((program) => {
      const master = new RiskMaster(this.fitting, this.menu, program, []);
      master.add([...this.chosen, ...contenders], true);
      const { offers, proven } = master.choose(budget);
      this.offer(offers);
      return proven;
    });
  }

  valueOf(offers: readonly Offer[]): number {
    const { fitting, menu } = this;
    const fair = sum(offers, (offer) => gauged(fitting, menu, offer).risk - fitting.level) <= 1e-9;
    return fair ? sum(planOf(fitting, menu, offers).flat(), (job) => fitting.worthOf(job)) - sum(offers, ({ cost }) => cost) : -Infinity;
  }

  private offer(offers: readonly Offer[]): void {
    if (this.valueOf(offers) <= this.valueOf(this.chosen)) return;
    this.chosen = offers;
    this.fitting.incumbent.offer(planOf(this.fitting, this.menu, offers));
  }
}

/** The offers that fall short of the relaxation's prices by less than `gap`, best first. */
function within({ gainOf }: Relaxed, offers: readonly Offer[], gap: number): Offer[] {
  return bestFirst(
    offers.filter((offer) => gainOf(offer) >= -gap),
    gainOf,
  );
}

/** Offers the incumbent the best plans that it can make from a menu. `start` is a choice in hand. With `quick` it stops at its first plan. */
export function chooseFrom(
  fitting: Fitting,
  menu: Menu,
  random: Random,
  budget: Budget,
  { start = [], quick = false }: { start?: readonly Offer[]; quick?: boolean },
): void {
  const chooser = new Chooser(fitting, menu, random, start);
  const root = withProgram((program) => {
    const master = new RiskMaster(fitting, menu, program, menu.offers);
    master.add(start);
    return master.relax(budget.share(0.6));
  });
  if (!root) return;

  const gap = (): number => (root.converged ? root.value - chooser.valueOf(chooser.chosen) + 1e-6 : Infinity);
  let shortlist = within(root, menu.offers, gap()).slice(0, MOST_SHORTLISTED);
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
    const contenders = within(root, menu.offers, gap());
    shortlist = contenders.slice(0, MOST_SHORTLISTED);
    if (dives === DIVES_BEFORE_PROOF && contenders.length <= MOST_PROVABLE && chooser.prove(contenders, budget.share(0.4))) return;
  }
}
