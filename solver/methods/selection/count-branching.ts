/**
 * A limit on the count, by branch and price. The compact model's relaxation is weak, because a fractional booking scales its gain
 * down to below the threshold. The columns here are whole bookings instead. Blocks are generated as in row generation, and the tree
 * branches on a block's threshold while the bookings of a mixture disagree on it, and then on items.
 */
import type { Budget } from '../../core/budget.ts';
import { Tableau } from '../../core/lp/tableau.ts';
import { type Explored, searchTree } from '../../core/lp/tree.ts';
import { cached, highest, range, sum } from '../../core/numbers.ts';
import type { Best } from './best.ts';
import { bookingBelow, CountedBlock, type Span, type Weighted } from './count-pricing.ts';
import type { Booked, Levels } from './problem.ts';
import { Region } from './region.ts';

/** A node that must be split anyway gets a bound that is looser by this share of its gap. */
const SLACK = 0.3;
/** A threshold is branched on while disagreement about it explains this share of the gap. */
const DISAGREEMENT = 0.1;
const MOST_KEPT = 12;

/** For the bookings of a node, the threshold at these levels lies in this span. */
interface Bracket {
  readonly levels: Levels;
  readonly span: Span;
}

interface Node {
  readonly region: Region;
  readonly brackets: readonly Bracket[];
  readonly blocks: readonly CountedBlock[];
  readonly bookings: readonly Booked[];
}

/** No gain moves by more than its level does, so what is known of one block holds for its neighbours too. */
function spanAt(brackets: readonly Bracket[], levels: Levels, top: number): Span {
  let [from, to] = [0, top];
  for (const { levels: known, span } of brackets) {
    const [open, kept] = [levels[0] - known[0], levels[1] - known[1]];
    from = Math.max(from, span[0] + Math.min(0, open, kept));
    to = Math.min(to, span[1] + Math.max(0, open, kept));
  }
  return [from, Math.max(from, to)];
}

/** The weights on the blocks under which the cheapest of these bookings costs most. */
function weigh(costs: readonly (readonly number[])[]): { cost: number; weights: number[]; binding: number[] } | undefined {
  const count = costs[0].length;
  const [least, most] = [Math.min(...costs.flat()), Math.max(...costs.flat())];
  const tableau = Tableau.of(
    range(count + 1).map((id) => ({ id, lower: 0, upper: id < count ? 1 : most - least + 1, gain: Number(id === count) })),
  );
  tableau.addRow(1, 1, (column) => Number(column < count));
  for (const [label, row] of costs.entries()) tableau.addRow(-Infinity, 0, (column) => (column < count ? least - row[column] : 1), label);
  if (tableau.solve() !== 'solved') return undefined;
  const raw = range(count + 1).fill(0);
  for (const { id, value } of tableau.support()) raw[id] = value;
  const total = sum(raw.slice(0, count));
  const weights = raw.slice(0, count).map((weight) => weight / total);
  return { weights, binding: tableau.binding(), cost: Math.min(...costs.map((row) => sum(row.keys(), (at) => weights[at] * row[at]))) };
}

/** What these bookings would cost more, on average, if they had to share a threshold. */
function disagreement({ block, span }: Weighted, bookings: readonly Booked[]): { loss: number; split: number } {
  const thresholds = bookings.map((booked) => block.thresholdOf(booked, span));
  const shared = Math.min(...thresholds.map((threshold) => sum(bookings, (booked) => block.costOf(booked, threshold))));
  const loss = (shared - sum(bookings.keys(), (at) => block.costOf(bookings[at], thresholds[at]))) / bookings.length;
  const [from, to] = [Math.min(...thresholds), Math.max(...thresholds)];
  const split = block.middleOf([from, to]);
  return split === undefined ? { loss: 0, split: from } : { loss, split };
}

/** How much the blocks differ on what an item costs. Mixing bookings on such an item is what lowers the bound. */
function stakeOf(item: number, mixture: readonly Weighted[], booked: Booked): number {
  const prices = mixture.map(({ block, span }) => {
    const threshold = block.thresholdOf(booked, span);
    return block.costOf(booked.with(item, 1), threshold) - block.costOf(booked.with(item, 0), threshold);
  });
  const mean = sum(prices.keys(), (at) => mixture[at].weight * prices[at]);
  return sum(prices.keys(), (at) => mixture[at].weight * Math.abs(prices[at] - mean));
}

/** Returns a cost that no booking is below. The count is below the number of items. */
export function branchOnCount(best: Best, count: number, budget: Budget): number {
  const { selection } = best;
  const { now, low, rise } = selection;
  const top = rise.reduce((most, amount) => Math.max(most, amount), 0);
  const known = new Map<string, CountedBlock>();
  // With whole prices, a better booking is better by at least 1.
  const step = [now, low, rise].every((prices) => prices.every(Number.isInteger)) ? 1 - 1e-4 : 0;
  const toBeat = (): number => best.cost - Math.max(step, 4e-7 * Math.max(1, best.cost));

  function hardestBlock(booked: Booked): CountedBlock {
    const levels = best.offer(booked).levels as Levels;
    return cached(known, levels.join(), () => new CountedBlock(selection, levels, count));
  }

  function explore({ region, brackets, ...inherited }: Node): Explored<Node> {
    const blocks = inherited.blocks.map((block) => ({ block, span: spanAt(brackets, block.levels, top) }));
    const bookings: Booked[] = [];
    const costs: number[][] = [];
    const costIn = ({ block, span }: Omit<Weighted, 'weight'>, booked: Booked): number =>
      block.costOf(booked, block.thresholdOf(booked, span));

    function add(booked: Booked, block?: CountedBlock): void {
      if (block && !blocks.some((other) => other.block === block)) {
        const added = { block, span: spanAt(brackets, block.levels, top) };
        blocks.push(added);
        for (const [at, row] of costs.entries()) row.push(costIn(added, bookings[at]));
      }
      bookings.push(booked);
      costs.push(blocks.map((other) => costIn(other, booked)));
    }

    for (const booked of inherited.bookings) if (region.holds(booked)) add(booked);
    if (bookings.length === 0) {
      const nearest = region.cheapest(now.map((price, item) => price - 1e9 * inherited.bookings[0][item]));
      add(nearest, hardestBlock(nearest));
    }
    for (;;) {
      const weighed = weigh(costs);
      if (!weighed) return { bound: Infinity, children: [], unresolved: true };
      const mixture = blocks.map((block, at) => ({ ...block, weight: weighed.weights[at] })).filter(({ weight }) => weight > 0);
      const gap = toBeat() - weighed.cost;
      const limit = gap <= 0 ? toBeat() : weighed.cost - Math.max(SLACK * gap, 1e-9 * best.cost);
      const found = bookingBelow(limit, mixture, region, now.length, budget);
      if (found === 'stopped') return { bound: Infinity, children: [], unresolved: true };
      if (found !== 'none') {
        add(found, hardestBlock(found));
        continue;
      }
      if (gap <= 0) return { bound: -Infinity, children: [] };

      const mixed = weighed.binding.map((at) => bookings[at]);
      const child = {
        region,
        brackets,
        blocks: [...new Set([...mixture, ...blocks.toReversed()].map(({ block }) => block))].slice(0, MOST_KEPT),
        bookings: [...new Set([...mixed, ...bookings.toReversed()])].slice(0, MOST_KEPT),
      };
      const widest = highest(
        mixture.map((weighted) => ({ ...weighted, ...disagreement(weighted, mixed) })),
        ({ loss, weight }) => loss * weight,
      );
      if (widest && widest.loss * widest.weight > DISAGREEMENT * gap) {
        const {
          block: { levels },
          span: [from, to],
          split,
        } = widest;
        return {
          bound: -limit,
          children: (
            [
              [from, split],
              [split, to],
            ] as const
          ).map((span) => ({ ...child, brackets: [...brackets, { levels, span }] })),
        };
      }
      const item = region.disputed(mixed, (at) => stakeOf(at, mixture, mixed[0]));
      return {
        bound: -limit,
        children: item === undefined ? [] : region.split(item, child.bookings[0]).map((half) => ({ ...child, region: half })),
      };
    }
  }

  const { booked } = best.chosen;
  const root: Node = {
    region: new Region(
      selection,
      Array.from(now, () => undefined),
    ),
    brackets: [],
    blocks: [hardestBlock(booked)],
    bookings: [booked],
  };
  return -searchTree({ root, incumbent: () => -best.cost, explore }, budget);
}
