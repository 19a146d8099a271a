import type { Answer } from '../../../model/answer.ts';
import { ESTIMATES, threatSections } from '../../../model/threats/words.ts';

export function threatLines(answer: Answer): string[] {
  if (!answer.threats) return [];
  const sections = threatSections(answer).flatMap(({ title, summary = 'There was no time to work this out.', lines }) => [
    '',
    `${title}. ${summary}`,
    ...lines.flatMap(({ subject, harm, remedy, question }, at) => [
      `  ${at + 1}. ${subject}. ${harm}`,
      `     ${remedy}${question === undefined ? '' : ` See: headroom ${question === 'risk' ? 'plan --risk' : question}`}`,
    ]),
  ]);
  return [...sections, '', ESTIMATES];
}
