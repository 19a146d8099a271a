import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  type Against,
  type BookingOptions,
  DAY_METHODS,
  DOUBTED,
  type Doubted,
  HEADCOUNT_METHODS,
  PLAN_METHODS,
} from '../../../model/booking/types.ts';
import { formatList } from '../../../model/format.ts';
import { positiveNumber, wholeNumber } from '../options.ts';
import { answering, questionCommand } from '../question.ts';

interface BookingFlags extends Omit<BookingOptions, 'against' | 'doubted'> {
  readonly scenarios?: Against;
  readonly regret?: boolean;
  readonly doubt?: readonly Doubted[];
}

function planCount(text: string): number {
  if (wholeNumber(text) === 0)
    throw new InvalidArgumentError('Give a whole number from 1 up, or leave the option out to plan freely on the day.');
  return Number(text);
}

function doubtedPrices(text: string): Doubted[] {
  const names = text.split(',').map((name) => name.trim());
  const known = DOUBTED.filter((part) => names.includes(part));
  if (known.length < new Set(names).size) throw new InvalidArgumentError(`Give some of ${formatList(DOUBTED)}, separated by commas.`);
  return known;
}

export function addBookingCommand(program: Command): void {
  questionCommand(program, 'book', 'Whom do I book now, and whom on the day?')
    .option('--plans <K>', 'pick among at most this many prepared plans, in place of planning freely on the day', planCount)
    .option('--need <P>', 'ignore the jobs, and find this many on-call people at the least cost', wholeNumber)
    .option('--swaps <S>', 'with --need: book all P now, exchange at most this many, and pay the day’s price too', wholeNumber)
    .addOption(
      new Option('--scenarios <goal>', 'with --need: guard against the scenarios’ prices, in place of the drop limits').choices([
        'worst',
        'regret',
      ]),
    )
    .addOption(new Option('--regret', 'with --need and --swaps 0: the least regret over every price in its range').conflicts('scenarios'))
    .option('--off-by <amount>', 'with --need: also find the prices, each off by at most this much, that hurt most', positiveNumber)
    .option('--doubt <prices>', 'with --off-by: which may be off, of callout, late and rise (default: all)', doubtedPrices)
    .addOption(
      new Option('--method <name>', 'run this method, to compare them').choices([...DAY_METHODS, ...PLAN_METHODS, ...HEADCOUNT_METHODS]),
    )
    .action(
      answering<BookingFlags>(({ plans, need, swaps, scenarios, regret, offBy, doubt, method }) => ({
        kind: 'booking',
        options: { plans, need, swaps, against: regret ? 'ranges' : scenarios, offBy, doubted: doubt, method },
      })),
    );
}
