/** The library: all that `import … from 'headroom'` gives. docs/library.md describes it. */
import './library/node-20.ts';

export type { Answer } from '../model/answer.ts';
export { type Fault, InputError } from '../model/faults.ts';
export type { Guarantee, Limits, Model, Solution, SolveRequest } from './library/model.ts';
export { answer, type AnswerOptions, type ProjectQuestion, type Tables } from './library/projects.ts';
export { chooseBookings, chooseFallbacks, choosePlan, chooseSensors } from './library/questions.ts';
export type { BookingRequest, Bookings, FallbackRequest, SensorChoice, SensorRequest } from './library/questions.ts';
