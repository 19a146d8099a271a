import type { Command } from 'commander';
import type { BookingOptions } from '../../../model/booking/types.ts';
import { answering, questionCommand } from '../question.ts';

export function addBookingCommand(program: Command): void {
  questionCommand(program, 'book', 'Whom do I book now, and whom on the day?')
    .action(answering<BookingOptions>(({ method }) => ({ kind: 'booking', options: { method } })));
}
