import { InputError } from '../../../model/faults.ts';
import { formatCount } from '../../../model/format.ts';
import { choiceOn, formatPoints, unanswered } from '../../../model/priorities/choices.ts';
import type { Choice, FixedQuestions, Pair, Priorities, PrioritiesQuestion, Reply, VariedPlan } from '../../../model/priorities/types.ts';
import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { Interview } from '../../methods/elicitation/interview.ts';
import { minus, negated, simplex, type Vector } from '../../methods/elicitation/knowledge.ts';
import type { Query } from '../../methods/elicitation/queries.ts';
import { Scale } from './scale.ts';

export type Advice = Pick<Priorities, 'choices' | 'standings' | 'weights' | 'next' | 'questionnaire'> & { readonly recommended: number };

const pairOf = ({ first, second }: Query): Pair => [first + 1, second + 1];
const tidy = (amount: number): number => Number(amount.toFixed(6)) + 0;

/** Takes her replies in order, and says what follows from them about these plans. */
export class Adviser {
  readonly warnings: string[] = [];
  private readonly question: PrioritiesQuestion;
  private readonly plans: readonly VariedPlan[];
  private readonly budget: Budget;
  private readonly scale: Scale;
  private readonly items: readonly Vector[];
  private readonly choices: Choice[] = [];
  private fixed: FixedQuestions | undefined;

  /** The budget is for the questionnaire alone. */
  constructor(question: PrioritiesQuestion, plans: readonly VariedPlan[], budget: Budget) {
    this.question = question;
    this.plans = plans;
    this.budget = budget;
    this.scale = new Scale(
      plans.map(({ scores }) => scores),
      question.replies.filter((reply) => 'a' in reply),
    );
    this.items = plans.map(({ scores }) => this.scale.points(scores));
    const spare = question.replies.filter((reply) => !this.take(reply)).length;
    if (spare > 0) this.warnings.push(`Nothing was left to ask, so the last ${formatCount(spare, 'answer was', 'answers were')} not used.`);
    const { inconsistency } = this.interview();
    if (inconsistency > question.tolerance * Math.sqrt(this.choices.length) + 0.05) {
      this.warnings.push(
        `Your answers contradict each other by ${formatPoints(inconsistency)}. That much is allowed for. If one was a slip, take it back.`,
      );
    }
  }

  advice(): Advice {
    const { choices } = this;
    const { names } = this.scale;
    const interview = this.interview();
    const [regret, utility] = [interview.knowledge('regret'), interview.knowledge('utility')];
    const items = range(this.plans.length);
    const standings = items.map((item) => ({
      regret: tidy(regret.lossOf(item)),
      rival: regret.rivalOf(item) + 1,
      utility: tidy(-utility.lossOf(item)),
    }));
    // Between equals the better guarantee, which comes first, stays first.
    const byUtility = (a: number, b: number): number =>
      this.question.criterion === 'utility' ? standings[b].utility - standings[a].utility : 0;
    const [best] = items.sort((a, b) => byUtility(a, b) || standings[a].regret - standings[b].regret);
    return {
      choices,
      recommended: best + 1,
      standings,
      weights: names.map((score) => {
        const alone = names.map((name) => Number(name === score));
        return { score, least: tidy(-utility.most(negated(alone))), most: tidy(utility.most(alone)) };
      }),
      next: this.next(),
      questionnaire: this.questionnaire(),
    };
  }

  private take(reply: Choice | Reply): boolean {
    if ('a' in reply) return this.choices.push(reply) > 0;
    const { length } = this.plans;
    const pair = reply.pair ?? this.next();
    const beyond = pair?.findIndex((number) => number > length) ?? -1;
    if (pair && beyond >= 0) {
      const column = beyond === 0 ? 'plan_a' : 'plan_b';
      const problem = `There is no plan ${pair[beyond]}.`;
      throw new InputError([{ table: 'answers', row: reply.row, column, problem, remedy: `Write a number from 1 to ${length}.` }]);
    }
    if (pair) this.choices.push(choiceOn(this.plans, pair, reply.preferred));
    return pair !== undefined;
  }

  private interview(): Interview {
    const { scale, items } = this;
    const { criterion, tolerance } = this.question;
    return new Interview(
      { items, criterion, weights: simplex(scale.names.length) },
      tolerance,
      this.choices.map(({ a, b, preferred }) => {
        const difference = minus(scale.points(a), scale.points(b));
        return { difference: preferred === 'B' ? negated(difference) : difference, equal: preferred === 'same' };
      }),
    );
  }

  private next(): Pair | undefined {
    const listed = unanswered(this.plans, this.questionnaire()?.pairs ?? [], this.choices).at(0);
    if (listed) return listed;
    const interview = this.interview();
    const query = interview.settled ? undefined : interview.next();
    return query && pairOf(query);
  }

  /** A new one is made when first needed, and so follows the answers that name their plans. */
  private questionnaire(): FixedQuestions | undefined {
    const { questionnaire: wanted, method: named, criterion } = this.question;
    if (typeof wanted !== 'number') return wanted;
    if (!this.fixed) {
      const { queries, loss, method, proven } = this.interview().questionnaire(wanted, this.budget, named);
      if (queries.length < wanted) this.warnings.push(`These plans leave only ${formatCount(queries.length, 'question')} to ask.`);
      this.fixed = {
        pairs: queries.map(pairOf),
        after: this.choices.length,
        method,
        proven,
        promise: tidy(criterion === 'regret' ? loss : -loss),
      };
    }
    return this.fixed;
  }
}
