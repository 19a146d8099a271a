import type { Budget } from '../../core/budget.ts';
import { Incumbent } from '../../core/incumbent.ts';
import type { ScenarioOracle } from '../column-generation.ts';
import { type Evaluated, worstScenario, type WorstScenario } from '../worst-scenario.ts';
import { type Choice, type Fixings, obeys, type TwoStage } from './problem.ts';

/** A first stage, with the choices that back its guarantee. */
export interface Commitment<Plan> {
  readonly first: Fixings;
  readonly worst: WorstScenario<Choice<Plan>>;
}

export type BestCommitment<Plan> = Incumbent<Commitment<Plan> | undefined>;

export function noCommitment<Plan>(onImprove?: (better: Commitment<Plan>) => void): BestCommitment<Plan> {
  return new Incumbent<Commitment<Plan> | undefined>(undefined, ({ worst }) => worst.value, onImprove);
}

export interface RelaxRequest<Plan> {
  readonly budget: Budget;
  /** Its choices start the list, where they obey the fixings. */
  readonly near?: WorstScenario<Choice<Plan>>;
  /** It stops once the bound is down to this. */
  readonly floor?: number;
}

/** A node's relaxation: the worst scenario if the first-stage decisions that are still FREE may be taken after it. */
export function relax<Plan>(
  { set, oracles }: TwoStage<Plan>,
  fixings: Fixings,
  { budget, near, floor }: RelaxRequest<Plan>,
): Evaluated<Choice<Plan>> {
  const known = (near?.support ?? []).map(({ solution }) => solution).filter((choice) => obeys(choice, fixings));
  const fixed = oracles.map(
    (oracle): ScenarioOracle<Choice<Plan>> =>
      (shares, request) =>
        oracle(shares, fixings, request),
  );
  return worstScenario(set, fixed, { budget, known, near: near?.shares, floor });
}

/** Works out what a whole first stage guarantees, and offers it. */
export function commit<Plan>(
  problem: TwoStage<Plan>,
  first: Fixings,
  incumbent: BestCommitment<Plan>,
  request: RelaxRequest<Plan>,
): Evaluated<Choice<Plan>> {
  const evaluated = relax(problem, first, request);
  if (evaluated.worst) incumbent.offer({ first, worst: evaluated.worst });
  return evaluated;
}
