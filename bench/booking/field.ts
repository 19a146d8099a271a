import { join } from 'node:path';
import { headroom } from '../product.ts';
import { figure, met, type Suite } from '../suite.ts';

const SECONDS = { 'field-day': 30, 'field-week': 120 };

/** Projects too large for a proof, from their bare tables. The baseline is `plan`, with the same time. */
export const fieldBooking: Suite = function* ({ projects, wants }) {
  for (const [name, seconds] of Object.entries(SECONDS)) {
    let baseline: number | undefined;
    for (const question of ['plan', 'book'].filter((asked) => wants(`${name} ${asked}`))) {
      const { value, bound, booking, booked, plans, seconds: taken } = headroom(question, join(projects, name), '--time-limit', seconds);
      yield {
        case: `${name} ${question}`,
        guarantee: figure(value),
        bound: figure(bound),
        seconds: figure(taken),
        plans: plans.length,
        booked: booking ? `${booked.length} of ${booking.shifts.length}` : '–',
        'booking by rule': booking?.alternatives.map((rule) => `${rule.kind} ${figure(rule.value)}`).join(', ') ?? '–',
        target: baseline === undefined ? '–' : met((value ?? NaN) > baseline && taken <= seconds + 1),
      };
      baseline = value ?? undefined;
    }
  }
};
