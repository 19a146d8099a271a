import { type Command, InvalidArgumentError } from 'commander';
import { type RoadOptions, USUAL_LATE_FACTOR } from '../../../model/roads/types.ts';
import { answering, questionCommand } from '../question.ts';

type Factors = NonNullable<RoadOptions['factors']>;

function factorIn(text: string): number {
  if (!(Number(text) >= 1 && Number.isFinite(Number(text)))) throw new InvalidArgumentError('Give a factor of 1 or more, such as 1.5.');
  return Number(text);
}

function siteFactor(text: string, earlier: Factors = []): Factors {
  const at = text.lastIndexOf('=');
  if (at < 0) throw new InvalidArgumentError('Write it as site=factor, such as Pier=3.');
  return [...earlier, { site: text.slice(0, at), factor: factorIn(text.slice(at + 1)) }];
}

export function addRoadsCommand(program: Command): void {
  questionCommand(program, 'roads', 'Which legs do I book now, when I do not know which site will call?')
    .option('--from <site>', 'where to set out from; else where the first shift starts')
    .option('--late-factor <times>', 'how many times dearer a leg is on the day', factorIn, USUAL_LATE_FACTOR)
    .option('--late <site=times>', 'a factor of its own for a call from this site; may be repeated', siteFactor)
    .action(
      answering<RoadOptions & { late?: Factors }>(({ from, lateFactor, late }) => ({
        kind: 'roads',
        options: { from, lateFactor, factors: late },
      })),
    );
}
