import { Anchor, Skeleton } from '@mantine/core';
import { IconStack2 } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import { filledRows } from '../../model/sheets.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { NoScenarios } from '../scenarios/NoScenarios.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { Note } from '../shell/Note.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { changeSetting, start } from '../state/actions.ts';
import { findingsOf, settingsOf } from '../state/findings.ts';
import { current } from '../state/store.ts';
import { AskingOptions } from './AskingOptions.tsx';
import { type Choice, choiceOf, WORRIES } from './choices.ts';
import { Preparations } from './Preparations.tsx';

const ICON = <IconStack2 size={36} stroke={1.4} />;

export function FallbacksScreen({ project }: { project: OpenProject }): ReactElement {
  const shown = useShown(project, 'fallbacks');
  const { answer, running } = shown;
  const answered = choiceOf(answer?.fallbacks);
  // Where no value can fall, a plan B is for an absence.
  const nothingFalls = !answer && findingsOf(project.sheets).project?.jobs.every(({ value, minValue }) => minValue === value);
  const [choice, setChoice] = useState<Choice>(
    current().against === 'absence' || nothingFalls ? { worry: 'disruptions', plans: 'any' } : answered,
  );
  const { options, explanation } = WORRIES[choice.worry];
  const ready = isReady(project.sheets);
  const lacksScenarios = options.against === 'scenarios' && filledRows(project.sheets.scenarios) === 0;
  const prepare = (): void => start({ topic: 'fallbacks', fallbacks: { ...options, plans: choice.plans } });
  return (
    <>
      <ScreenHeading help="Which few plans do you keep ready?">
        <TimeLimit />
        <RunButton topic="fallbacks" label="Prepare plans" disabled={!ready || lacksScenarios} onStart={prepare} />
        <ExportMenu stored={shown.stored} />
      </ScreenHeading>
      <Readiness sheets={project.sheets} />
      {ready && <AskingOptions sheets={project.sheets} choice={choice} disabled={running} onChange={setChoice} />}
      {ready && choice.worry === 'disruptions' && settingsOf(project.sheets).absences === 0 && (
        <Note tone="caution">
          So far, nobody may be absent.{' '}
          <Anchor component="button" inherit underline="always" onClick={() => changeSetting('absences', '1')}>
            Allow for one absence
          </Anchor>
        </Note>
      )}
      <RunStatus shown={answer?.fallbacks && !lacksScenarios ? underOptions(shown, choice, answered) : shown} />
      {running && !answer && <Skeleton h={240} radius="md" />}
      {ready && lacksScenarios && <NoScenarios icon={ICON} />}
      {answer?.fallbacks && answer.fallbacks.plans.length > 0 && (
        <Preparations key={shown.stored?.id} sheets={project.sheets} shown={shown} answer={answer} fallbacks={answer.fallbacks} />
      )}
      {ready && !running && !answer && !lacksScenarios && (
        <EmptyState icon={ICON} title="Have a plan B and C ready" text={`${explanation} Press Prepare plans.`} />
      )}
    </>
  );
}
