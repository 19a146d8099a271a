import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { refuse } from '../../../model/faults.ts';
import { validAnswers } from '../../../model/priorities/answers-table.ts';
import { choiceOn, unanswered } from '../../../model/priorities/choices.ts';
import {
  type Choice,
  CRITERIA,
  DEFAULT_PLAN_COUNT,
  DEFAULT_TOLERANCE,
  type FixedQuestions,
  LONGEST_QUESTIONNAIRE,
  MOST_PLANS,
  MOST_TOLERANCE,
  PREFERENCES,
  type Priorities,
  type PrioritiesQuestion,
  type PriorityOptions,
  QUESTIONNAIRE_METHODS,
  type Reply,
} from '../../../model/priorities/types.ts';
import type { Project } from '../../../model/project.ts';
import type { Circumstances, RequestForm } from './request.ts';

export const PRIORITY_OPTIONS = z
  .strictObject({
    plans: z.int().min(2).max(MOST_PLANS),
    newPlans: z.boolean(),
    by: z.enum(CRITERIA),
    tolerance: z.number().min(0).max(MOST_TOLERANCE),
    questionnaire: z.int().min(0).max(LONGEST_QUESTIONNAIRE),
    method: z.enum(QUESTIONNAIRE_METHODS),
    preferred: z.enum(PREFERENCES),
    withdraw: z.int().min(0),
    forget: z.boolean(),
  })
  .partial();

/** Unlike the tables' fingerprint, it changes with `--set`, and with the day where a project has no dates. */
function basisOf(project: Project): string {
  return createHash('sha256')
    .update(JSON.stringify({ ...project, history: [...project.history] }))
    .digest('hex');
}

function choicesAfter(earlier: Priorities | undefined, { forget, undo = 0, withdraw, preferred }: PriorityOptions): Choice[] {
  const before = forget ? [] : (earlier?.choices ?? []);
  const kept = before.filter((_, at) => at !== withdraw && at < before.length - undo);
  if (!preferred) return kept;
  if (!earlier?.next) refuse('priorities', 'There is no question to answer.', 'Make the plans first.');
  return [...kept, choiceOn(earlier.plans, earlier.next, preferred)];
}

/** A questionnaire stands while the answers before it do, and those after it are to its own questions. */
function questionnaireFor(
  { questionnaire, choices, plans }: Priorities,
  replies: PrioritiesQuestion['replies'],
): FixedQuestions | undefined {
  if (!questionnaire) return undefined;
  const { after, pairs } = questionnaire;
  const isOwn = (reply: Choice | Reply): boolean => ('a' in reply ? unanswered(plans, pairs, [reply]).length < pairs.length : !reply.pair);
  return isDeepStrictEqual(replies.slice(0, after), choices.slice(0, after)) && replies.slice(after).every(isOwn)
    ? questionnaire
    : undefined;
}

function toRequest(options: PriorityOptions, { project, store, readings, tell }: Circumstances): PrioritiesQuestion {
  const { from, newPlans, method, questionnaire } = options;
  const earlier = from ?? store?.answers.latest('priorities')?.answer.priorities;
  const basis = basisOf(project);
  if (from && from.basis !== basis)
    refuse('priorities', 'These plans are for other tables, or another day.', 'Make new plans: your answers are kept.');
  if (method && !questionnaire)
    refuse('--method', 'This is for a questionnaire, and none was asked for.', 'Add one, such as --questionnaire 3.');
  if (options.undo && !earlier?.choices.length) tell('There are no stored answers to take back. Only a .headroom file keeps them.');
  const { plans: wanted = earlier?.wanted ?? DEFAULT_PLAN_COUNT } = options;
  const { by: criterion = earlier?.criterion ?? 'regret', tolerance = earlier?.tolerance ?? DEFAULT_TOLERANCE } = options;
  // One plan is often all that a stopped run had, so a fresh run tries again.
  const kept =
    !newPlans && earlier?.basis === basis && earlier.wanted === wanted && earlier.plans.length > (from ? 0 : 1) ? earlier : undefined;
  const filed = readings ? validAnswers(readings, project.settings.decimalMark) : [];
  if (readings && filed.length === 0) tell('The file has no answers. Write A, B or same in its column answer.');
  const replies = filed.length > 0 ? filed : choicesAfter(earlier, options);
  const standing = kept?.criterion === criterion && kept.tolerance === tolerance ? questionnaireFor(kept, replies) : undefined;
  return {
    basis,
    wanted,
    criterion,
    tolerance,
    method,
    replies,
    variety: kept && { basis, wanted, plans: kept.plans, bound: kept.bound },
    questionnaire: questionnaire === 0 ? undefined : (questionnaire ?? standing),
  };
}

/** Goes on from the project's last answer: its plans while they still stand, and her answers in any case. */
export const PRIORITIES_REQUEST: RequestForm<PriorityOptions, PrioritiesQuestion> = { input: PRIORITY_OPTIONS, toRequest };
