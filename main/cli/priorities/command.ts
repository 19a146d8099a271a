import { type Command, InvalidArgumentError, Option } from 'commander';
import { ANSWERS_TABLE } from '../../../model/priorities/answers-table.ts';
import {
  CRITERIA,
  DEFAULT_PLAN_COUNT,
  DEFAULT_TOLERANCE,
  LONGEST_QUESTIONNAIRE,
  MOST_PLANS,
  MOST_TOLERANCE,
  type PriorityOptions,
  QUESTIONNAIRE_METHODS,
} from '../../../model/priorities/types.ts';
import { wholeNumber } from '../options.ts';
import { answering, type FollowUp, questionCommand } from '../question.ts';
import { converse } from './dialogue.ts';

interface PriorityFlags extends PriorityOptions {
  readonly answers?: string;
  readonly ask?: number;
}

const USUAL_QUESTIONS = 10;

function between(least: number, most: number, whole = true): (text: string) => number {
  return (text) => {
    const number = text.trim() === '' ? NaN : Number(text);
    if (number >= least && number <= most && (!whole || Number.isInteger(number))) return number;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

/** Unless she says, she is asked only where somebody is at the keyboard and has not come for a file or a list. */
const dialogue: FollowUp<PriorityFlags> = (first, { ask, answers, questionnaire, json, listOut }, askAgain) => {
  const attended = process.stdin.isTTY && process.stderr.isTTY && !json && !questionnaire && answers === undefined && listOut === undefined;
  const most = ask ?? (attended ? USUAL_QUESTIONS : 0);
  return most > 0 && first.priorities?.next
    ? converse(first, most, (options) => askAgain({ kind: 'priorities', options }))
    : Promise.resolve(first);
};

export function addPrioritiesCommand(program: Command): void {
  questionCommand(program, 'priorities', 'I cannot weigh overtime against travel: ask me.')
    .option('--plans <n>', `the most plans to choose among (default: as last time, else ${DEFAULT_PLAN_COUNT})`, between(2, MOST_PLANS))
    .option('--new-plans', 'make the plans again, though the project file holds some')
    .addOption(
      new Option(
        '--by <goal>',
        'recommend the plan that you could regret least, or the one whose lowest score is highest; by default as last time, else regret',
      ).choices(CRITERIA),
    )
    .option(
      '--tolerance <points>',
      `how far one answer may be wrong, of 100 points (default: as last time, else ${DEFAULT_TOLERANCE})`,
      between(0, MOST_TOLERANCE, false),
    )
    .option(
      '--ask <n>',
      `ask up to this many questions, even from a pipe (default: ${USUAL_QUESTIONS} in a terminal, else none)`,
      wholeNumber,
    )
    .option('--answers <file>', 'take the answers from a table with the column answer, in place of the stored ones')
    .option('--questionnaire <k>', 'fix this many questions in advance; 0 drops a stored questionnaire', between(0, LONGEST_QUESTIONNAIRE))
    .addOption(new Option('--method <name>', 'how the questionnaire is chosen').choices(QUESTIONNAIRE_METHODS))
    .addOption(new Option('--undo <n>', 'take back the last n stored answers').argParser(wholeNumber).conflicts('answers'))
    .option('--forget', 'take back every stored answer')
    .option('--list-out <file>', 'write the questions and answers as CSV, to fill in and give to --answers')
    .action(
      answering<PriorityFlags>(
        async ({ plans, newPlans, by, tolerance, questionnaire, method, undo, forget, answers }, files) => ({
          kind: 'priorities',
          options: { plans, newPlans, by, tolerance, questionnaire, method, undo, forget },
          readings: await files.table(answers, ANSWERS_TABLE),
        }),
        dialogue,
      ),
    );
}
