import type { Answer } from './answer.ts';
import { inHerWords, ownPhrases } from './nouns.ts';
import type { Project } from './project.ts';

const known = new WeakMap<Project['jobs'], ReadonlySet<string>>();

function phrasesOf({ jobs, workers, sites, scenarios, sensors, measures, resources = [] }: Project): ReadonlySet<string> {
  const phrases =
    known.get(jobs) ??
    ownPhrases([
      ...[jobs, workers, sites, scenarios, sensors, measures, resources].flatMap((named) => named.map(({ name }) => name)),
      ...[...jobs, ...workers].flatMap(({ skills }) => skills),
    ]);
  known.set(jobs, phrases);
  return phrases;
}

/** The solver says job and worker. This puts her nouns into all that an answer says in sentences. */
export function answerInHerWords(answer: Answer, project: Project): Answer {
  const { nouns } = project.settings;
  if (nouns?.job === undefined && nouns?.worker === undefined) return answer;
  const reword = (text: string): string => inHerWords(text, nouns, phrasesOf(project));
  const reworded = <Said extends { message: string }>(said: Said): Said => ({ ...said, message: reword(said.message) });
  return {
    ...answer,
    message: answer.message && reword(answer.message),
    warnings: answer.warnings.map(reword),
    plans: answer.plans.map((plan) => ({ ...plan, left: plan.left.map(reworded), broken: plan.broken.map(reworded) })),
  };
}
