import { expect, test } from 'vitest';
import { answerInHerWords } from './answer-words.ts';
import { emptyAnswer } from './answer.ts';
import { sheetsOf, shift } from './testing/tables.ts';
import { validProject } from './validate/project.ts';

test('an answer’s sentences take her nouns, and keep her names', () => {
  const { project } = validProject(
    sheetsOf({
      shifts: [shift('Worker 1')],
      jobs: [{ name: 'Job 7', duration: 30 }],
      settings: { job_noun: 'visit', worker_noun: 'carer' },
    }),
  );
  const plans = [{ left: [{ message: 'No worker is free.' }], broken: [{ message: 'Worker 1 has too many jobs.' }] }];
  const answer = { ...emptyAnswer(project, '1 required job is left out. Job 7: too late.'), warnings: ['No job overruns.'], plans };
  expect(answerInHerWords(answer, project)).toMatchObject({
    message: '1 required visit is left out. Job 7: too late.',
    warnings: ['No visit overruns.'],
    plans: [{ left: [{ message: 'No carer is free.' }], broken: [{ message: 'Worker 1 has too many visits.' }] }],
  });
});
