import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { DURATION_STEP, moved, type Reckoner } from './estimates.ts';
import { type Choice, worstChoice } from './worst-choice.ts';

/** One way for a shift's durations to be off. Its size is the time that it adds, in steps. */
interface Option extends Choice {
  readonly durations: readonly number[];
}

/** For each job of a shift, how far off it is, from −1 to 1. */
type Pattern = readonly number[];

const EVEN_STEPS = 10;
const MOST_STRETCH_ENDS = 12;
const MOST_JOBS_FOR_EVERY_CORNER = 6;

/** Tried however short the time, so that a hurried search does not call a fragile plan safe. */
const extremes = (count: number): Pattern[] => [range(count).fill(1), range(count).fill(-1)];

function* evenly(count: number): Generator<Pattern> {
  for (let step = 1 - EVEN_STEPS; step < EVEN_STEPS; step++) yield range(count).fill(step / EVEN_STEPS);
}

/** A window is missed because of the jobs since the last wait, so those are made longer and the others shorter. */
function* stretches(count: number): Generator<Pattern> {
  const stride = Math.ceil(count / MOST_STRETCH_ENDS);
  for (let first = 0; first < count; first += stride) {
    for (let end = count; end > first; end -= stride) {
      for (const [inside, outside] of [
        [1, -1],
        [1, 0],
        [0.5, -1],
        [0, -1],
      ])
        yield range(count).map((at) => (at >= first && at < end ? inside : outside));
    }
  }
}

function* corners(count: number): Generator<Pattern> {
  if (count > MOST_JOBS_FOR_EVERY_CORNER) return;
  for (let code = 0; code < 3 ** count; code++) yield range(count).map((at) => (Math.floor(code / 3 ** at) % 3) - 1);
}

/** Those that no other beats with as few minutes. */
function undominated(options: readonly Option[]): Option[] {
  let most = -Infinity;
  return options
    .toSorted((a, b) => a.size - b.size || b.loss - a.loss)
    .filter(({ loss }) => loss > most + 1e-9 && Number.isFinite((most = loss)));
}

/** Takes back every shortening that neither pays for a longer job nor is needed, so that the scenario tells only what matters. */
function tidied(chosen: readonly Option[], usual: readonly Option[]): Option[] {
  let spare = -sum(chosen, ({ size }) => size);
  return chosen.map((option, shift) => {
    if (option.loss > 1e-9 || -option.size > spare) return option;
    spare += option.size;
    return usual[shift];
  });
}

/** The durations, each within `offBy` of its estimate and no longer in all, that cost the plan most at these values. It searches, and proves nothing. */
export function hardDurations(reckoner: Reckoner, values: Float64Array, offBy: number, budget: Budget): Float64Array {
  const { plan, given, shared } = reckoner;
  const stakes = reckoner.stakes(values);
  const used = range(plan.length).filter((shift) => plan[shift].length > 0);
  const worths = reckoner.keptByShift({ durations: given.durations, values }).map(({ worth }) => worth);

  function optionOf(shift: number, pattern: Pattern): Option {
    // Shifts choose one by one, so a job that is on several is left as it is.
    const durations = plan[shift].map((job, at) => moved(given.durations[job], shared(job) ? 0 : offBy * pattern[at], DURATION_STEP));
    const minutes = sum(durations.keys(), (at) => durations[at] - given.durations[plan[shift][at]]);
    return { durations, size: Math.round(minutes / DURATION_STEP), loss: worths[shift] - reckoner.kept(shift, durations, stakes).worth };
  }

  const usual = used.map((shift) =>
    optionOf(
      shift,
      plan[shift].map(() => 0),
    ),
  );
  const options = usual.map((option) => [option]);
  for (const patterns of [extremes, evenly, stretches, corners]) {
    for (const [at, shift] of used.entries()) {
      for (const pattern of patterns(plan[shift].length)) {
        if (budget.secondsLeft() === 0 && patterns !== extremes) break;
        options[at].push(optionOf(shift, pattern));
      }
      options[at] = undominated(options[at]);
    }
  }
  const durations = given.durations.slice();
  for (const [at, option] of tidied(worstChoice(options), usual).entries()) {
    for (const [position, job] of plan[used[at]].entries()) durations[job] = option.durations[position];
  }
  return durations;
}
