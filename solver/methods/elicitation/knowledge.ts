import { Tableau } from '../../core/lp/tableau.ts';
import { range, sum, dot } from '../../core/numbers.ts';

/** The least worst-case regret, or the highest worst-case utility. */
export type Criterion = 'regret' | 'utility';

export type Vector = readonly number[];

/** The weights that are possible before any answer: a box, whose weights may have to add up to a total. */
export interface WeightSet {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly total?: number;
}

/** An item's utility is its scores times unknown weights (Vayanos, Ye, McElfresh, Dickerson and Rice). */
export interface Elicitation {
  readonly items: readonly Vector[];
  readonly weights: WeightSet;
  readonly criterion: Criterion;
}

/** The most that some gains can come to, and the weights at which they do. −Infinity where no weights are left. */
interface Extreme {
  readonly value: number;
  readonly point: Vector;
  readonly tableau: Tableau;
  /** How many answers the tableau holds. The point obeys the later ones unaided. */
  readonly answered: number;
  /** The tableau counts each weight from its lower limit, which leaves this out of its objective. */
  readonly offset: number;
}

/** What every `Knowledge` of one search has in common. */
interface Ground extends Elicitation {
  /** What an item is held against: every item for regret, and nothing at all for utility. */
  readonly rivals: readonly Vector[];
  readonly allowance: number;
  readonly slackCount: number;
}

/** Weights that are still possible, and what each item loses at them. */
interface Sample {
  readonly point: Vector;
  readonly losses: Vector;
}

const MOST_SAMPLES = 250;

export function simplex(size: number): WeightSet {
  return { lower: range(size).fill(0), upper: range(size).fill(1), total: 1 };
}

export const minus = (a: Vector, b: Vector): Vector => a.map((entry, at) => entry - b[at]);
export const negated = (vector: Vector): Vector => vector.map((entry) => -entry);

/** A column for each weight, then the extra ones. */
function tableauOver({ lower, upper, total }: WeightSet, gains: Vector, extra: readonly { upper: number; gain: number }[]): Tableau {
  const columns = [...gains.map((gain, at) => ({ upper: upper[at] - lower[at], gain })), ...extra];
  const tableau = Tableau.of(columns.map((column, id) => ({ id, lower: 0, upper: column.upper, gain: column.gain })));
  const rest = total === undefined ? undefined : total - sum(lower);
  if (rest !== undefined) tableau.addRow(rest, rest, (column) => Number(column < gains.length));
  return tableau;
}

/** The weights times `vector`, plus one extra column, come to at least `least`. */
function addFloor(tableau: Tableau, { lower }: WeightSet, vector: Vector, extra: number, least = 0): void {
  const size = lower.length;
  tableau.addRow(least - dot(vector, lower), Infinity, (column) => (column < size ? vector[column] : Number(column === size + extra)));
}

/** No weights make this vector worth more, or less than minus this. */
function reachOf({ lower, upper }: WeightSet, vector: Vector): number {
  return sum(vector.keys(), (at) => Math.abs(vector[at]) * Math.max(-lower[at], upper[at]));
}

/** The least by which these answers must be wrong, in all, for some weights to explain them. */
export function inconsistencyOf(weights: WeightSet, answers: readonly Vector[]): number {
  const tableau = tableauOver(
    weights,
    weights.lower.map(() => 0),
    answers.map((answer) => ({ upper: reachOf(weights, answer), gain: -1 })),
  );
  answers.forEach((answer, at) => addFloor(tableau, weights, answer, at));
  tableau.solve();
  return Math.max(0, -tableau.objective);
}

/** The loss that is left at worst once the weights are known. No questions do better. */
export function lossWhenKnown({ items, weights, criterion }: Elicitation): number {
  if (criterion === 'regret') return 0;
  const reach = Math.max(...items.map((item) => reachOf(weights, item)));
  // The extra column is the best item's utility, plus `reach`.
  const tableau = tableauOver(
    weights,
    weights.lower.map(() => 0),
    [{ upper: 2 * reach, gain: -1 }],
  );
  for (const item of items) addFloor(tableau, weights, negated(item), 0, reach);
  tableau.solve();
  return tableau.objective + reach;
}

/**
 * The weights that some answers leave possible. An answer is the preferred item less the other, and the answers
 * may be wrong by `allowance` in all. An item's loss is its worst regret, or minus its worst utility.
 * Each linear program is solved on first use, from the one before the last answer, and not at all if that one's weights still stand.
 */
export class Knowledge {
  private readonly ground: Ground;
  private readonly answers: readonly Vector[];
  private readonly before: Knowledge | undefined;
  private readonly extremes = new Map<number, Extreme>();
  /** For each item, the worst rival so far. It is tried first. */
  private readonly worstRivals: number[];
  private readonly samples: Sample[] = [];
  private best: { item: number; loss: number } | undefined;
  private lastSplit: { difference: Vector; outcomes: readonly Knowledge[] } | undefined;

  private constructor(ground: Ground, answers: readonly Vector[], before?: Knowledge) {
    this.ground = ground;
    this.answers = answers;
    this.before = before;
    this.worstRivals = before?.worstRivals.slice() ?? ground.items.map(() => 0);
  }

  /** `toCome` is the most answers that will be added. */
  static of(problem: Elicitation, answers: readonly Vector[], allowance: number, toCome = 0): Knowledge {
    const rivals = problem.criterion === 'regret' ? problem.items : [problem.weights.lower.map(() => 0)];
    return new Knowledge({ ...problem, rivals, allowance, slackCount: allowance > 0 ? answers.length + toCome : 0 }, answers);
  }

  /** The item with the least loss. The loss is −Infinity where no weights explain the answers. */
  recommendation(): { readonly item: number; readonly loss: number } {
    if (this.best) return this.best;
    const first = this.before?.recommendation().item ?? 0;
    let best = { item: first, loss: this.lossOf(first) };
    for (let item = 0; item < this.worstRivals.length && best.loss > -Infinity; item++) {
      const loss = item === first ? Infinity : this.lossOf(item, best.loss);
      if (loss < best.loss - 1e-10) best = { item, loss };
    }
    return (this.best = best);
  }

  get loss(): number {
    return this.recommendation().loss;
  }

  /** Exact where it is below `enough`. */
  lossOf(item: number, enough = Infinity): number {
    let worst = this.extreme(item, this.worstRivals[item]).value;
    for (let rival = 0; rival < this.ground.rivals.length && worst < enough && worst > -Infinity; rival++) {
      if (this.ceiling(item * this.ground.rivals.length + rival) <= worst) continue;
      const { value } = this.extreme(item, rival);
      if (value > worst) [worst, this.worstRivals[item]] = [value, rival];
    }
    return worst;
  }

  /** For regret: the item that she might prefer to this one by most. */
  rivalOf(item: number): number {
    this.lossOf(item);
    return this.worstRivals[item];
  }

  /** For each item, weights at which it loses no less than the recommended one can. */
  witnesses(): Vector[] {
    this.recommendation();
    return this.worstRivals.map((rival, item) => this.extreme(item, rival).point);
  }

  most(gains: Vector): number {
    return this.solved(gains).value;
  }

  /** What either answer to a question would leave. The last is remembered, since a search asks the same first questions again and again. */
  split(difference: Vector): readonly Knowledge[] {
    if (this.lastSplit?.difference !== difference) {
      this.lastSplit = {
        difference,
        outcomes: [difference, negated(difference)].map((answer) => new Knowledge(this.ground, [...this.answers, answer], this)),
      };
    }
    return this.lastSplit.outcomes;
  }

  /** Whether the weights met so far show that, after one answer to this question, every item could still lose `loss`. It solves nothing. */
  cannotCut(difference: Vector, loss: number): boolean {
    const count = this.worstRivals.length;
    // For each item, a bit for each answer under which it is seen to lose that much.
    const seen = this.worstRivals.map(() => 0);
    const unseen = [count, count];
    for (const { point, losses } of this.samples) {
      const side = dot(point, difference) >= 0 ? 0 : 1;
      for (let item = 0; item < count; item++) {
        if (losses[item] < loss || seen[item] & (1 << side)) continue;
        seen[item] |= 1 << side;
        if (--unseen[side] === 0) return true;
      }
    }
    return false;
  }

  /** Keeps the weights that showed what a further answer would leave. */
  learnFrom(outcome: Knowledge): void {
    const { items, criterion } = this.ground;
    if (outcome.loss === -Infinity || this.samples.length >= MOST_SAMPLES) return;
    for (const point of outcome.witnesses().filter((witness) => this.samples.every((sample) => sample.point !== witness))) {
      const utilities = items.map((item) => dot(item, point));
      const best = criterion === 'regret' ? Math.max(...utilities) : 0;
      this.samples.push({ point, losses: utilities.map((utility) => best - utility) });
    }
  }

  /** More answers can only lower a program's value. */
  private ceiling(key: number): number {
    return this.extremes.get(key)?.value ?? this.before?.ceiling(key) ?? Infinity;
  }

  private extreme(item: number, rival: number): Extreme {
    const { answers } = this;
    const { items, rivals } = this.ground;
    const key = item * rivals.length + rival;
    let extreme = this.extremes.get(key);
    if (extreme) return extreme;
    extreme = this.before?.extreme(item, rival);
    if (!extreme) extreme = this.solved(minus(rivals[rival], items[item]));
    else if (extreme.value > -Infinity && dot(extreme.point, answers[answers.length - 1]) < 0)
      extreme = this.caughtUp(extreme.tableau.copy(), extreme);
    this.extremes.set(key, extreme);
    return extreme;
  }

  private solved(gains: Vector): Extreme {
    const { weights, allowance, slackCount } = this.ground;
    const tableau = tableauOver(
      weights,
      gains,
      range(slackCount).map(() => ({ upper: allowance, gain: 0 })),
    );
    if (slackCount > 0) tableau.addRow(-Infinity, allowance, (column) => Number(column >= gains.length));
    return this.caughtUp(tableau, { answered: 0, offset: dot(gains, weights.lower) });
  }

  /** A program that stalls leaves a bound, which overstates the loss and so keeps the guarantee true. */
  private caughtUp(tableau: Tableau, { answered, offset }: Pick<Extreme, 'answered' | 'offset'>): Extreme {
    const { answers } = this;
    const { weights } = this.ground;
    for (let at = answered; at < answers.length; at++) addFloor(tableau, weights, answers[at], at);
    const value = tableau.solve() === 'beaten' ? -Infinity : tableau.objective + offset;
    const point = weights.lower.slice();
    for (const column of tableau.support()) if (column.id < point.length) point[column.id] += column.value;
    return { value, point, tableau, answered: answers.length, offset };
  }
}
