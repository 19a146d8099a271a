import { createInterface } from 'node:readline';
import type { Answer } from '../../../model/answer.ts';
import { fixedPairs } from '../../../model/priorities/choices.ts';
import type { PriorityOptions } from '../../../model/priorities/types.ts';
import { questionLines, standingLine } from './summary.ts';

const PROMPT = 'Type A, B, S (about the same), U (undo) or Q (enough): ';
const REPLIES = new Map<string, PriorityOptions>([
  ['a', { preferred: 'A' }],
  ['b', { preferred: 'B' }],
  ['s', { preferred: 'same' }],
  ['same', { preferred: 'same' }],
  ['u', { undo: 1 }],
  ['undo', { undo: 1 }],
]);
const FAREWELLS = ['q', 'quit', 'enough'];

/**
 * Asks until nothing is left to ask, she has had enough, or she has given `most` answers and finished any questionnaire.
 * It speaks on standard error, which leaves standard output to the answer.
 */
export async function converse(first: Answer, most: number, revise: (change: PriorityOptions) => Promise<Answer>): Promise<Answer> {
  const reader = createInterface({ input: process.stdin, output: process.stderr, prompt: PROMPT });
  const lines = reader[Symbol.asyncIterator]();
  const enough = (first.priorities?.choices.length ?? 0) + most;
  let answer = first;
  reader.on('SIGINT', () => reader.close());

  async function listen(): Promise<PriorityOptions | undefined> {
    for (;;) {
      process.stderr.write(PROMPT);
      const line = await lines.next();
      const word = line.done ? 'q' : line.value.trim().toLowerCase();
      if (line.done || !process.stdin.isTTY) console.error(word);
      if (FAREWELLS.includes(word)) return undefined;
      if (REPLIES.has(word)) return REPLIES.get(word);
    }
  }

  try {
    for (
      let { priorities } = answer;
      priorities?.next && (priorities.choices.length < enough || fixedPairs(priorities).length > 0);
      { priorities } = answer
    ) {
      const { currency } = answer;
      console.error(`\n${standingLine(priorities, currency)}`);
      console.error(questionLines(priorities, priorities.next, priorities.choices.length + 1, currency).join('\n'));
      const change = await listen();
      if (!change) break;
      if (change.undo && priorities.choices.length === 0) console.error('There is no answer to take back.');
      else answer = await revise({ ...change, from: priorities });
    }
    console.error('');
    return answer;
  } finally {
    reader.close();
  }
}
