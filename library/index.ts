/** The library: all that `import … from 'headroom'` gives. docs/library.md describes it. */
import './node-20.ts';

export type { Answer } from '../model/answer.ts';
export { type Fault, InputError } from '../model/faults.ts';
export type { Guarantee, Limits, Model, Solution, SolveRequest } from './model.ts';
export type { ProjectQuestion, Rows } from './project-question.ts';
export { answer, type AnswerOptions, type ProjectAnswer, type Tables } from './projects.ts';
export { chooseBookings, chooseFallbacks, choosePlan, chooseSensors } from './questions.ts';
export type { BookingRequest, Bookings, FallbackRequest, SensorChoice, SensorRequest } from './questions.ts';
