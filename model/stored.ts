import type { Answer } from './answer.ts';
import type { Sheet } from './sheets.ts';

/** What an answer is filed under. `day` is a plan made from sensor readings. */
export const TOPICS = ['plan', 'sensors', 'day'] as const;
export type Topic = (typeof TOPICS)[number];

export interface StoredAnswer {
  readonly id: number;
  readonly topic: Topic;
  readonly answer: Answer;
  readonly readings?: Sheet;
  /** An ISO time. */
  readonly madeAt: string;
  /** Of the tables that it was made from. Where the project's differs, the answer is out of date. */
  readonly fingerprint: string;
}
