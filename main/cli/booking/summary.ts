import type { Answer } from '../../../model/answer.ts';

export function bookingLines(answer: Answer): string[] {
  return answer.booking ? [answer.booking.method] : [];
}
