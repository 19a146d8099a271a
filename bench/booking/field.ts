import { join } from 'node:path';
import { headroom } from '../product.ts';
import { figure, met, type Suite } from '../suite.ts';

const SECONDS = { 'field-day': 30, 'field-week': 120 };

/** Projects too large for a proof, from their bare tables. The baseline is `plan`, with the same time. */
export const fieldBooking: Suite = function* ({ projects, wants }) {
  for (const [name, seconds] of Object.entries(SECONDS).filter(([project]) => wants(project))) {
    const [plan, book] = ['plan', 'book'].map((question) => headroom(question, join(projects, name), '--time-limit', seconds));
    const rules = (book.booking?.alternatives ?? []).map(({ kind, value }) => `${kind} ${figure(value)}`).join(', ');
    yield {
      project: name, guarantee: figure(book.value), bound: figure(book.bound), booked: `${book.booked.length} of ${book.booking?.shifts.length}`,
      'plans behind it': book.plans.length, seconds: figure(book.seconds), 'booking by rule': rules, plan: figure(plan.value),
      target: met((book.value ?? NaN) > (plan.value ?? NaN) && book.seconds <= seconds + 1),
    };
  }
};
