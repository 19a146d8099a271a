import { Anchor, Button, Skeleton } from '@mantine/core';
import { IconClipboardSearch, IconShoppingCart } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import type { OpenProject } from '../../main/api/contract.ts';
import type { Sheet, Sheets } from '../../model/sheets.ts';
import { applyingEdits } from '../../model/staffing/apply.ts';
import { ExportMenu } from '../results/ExportMenu.tsx';
import { isReady, Readiness } from '../results/Readiness.tsx';
import { RunButton, TimeLimit } from '../results/RunControls.tsx';
import { RunStatus } from '../results/RunStatus.tsx';
import { underOptions, useShown } from '../results/shown.ts';
import { ApplyAndPlanButton } from '../scenarios/AdoptButton.tsx';
import { EmptyState } from '../shell/EmptyState.tsx';
import { Note } from '../shell/Note.tsx';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { edit, start } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { reword } from '../state/nouns.ts';
import { current, update } from '../state/store.ts';
import { draftOf, Limits, tempOf, tempsAreSound } from './Limits.tsx';
import { resultsSheet, stillSurveyed, typedIn } from './results.ts';
import { ResultsDialog } from './ResultsDialog.tsx';
import { StaffingResult } from './StaffingResult.tsx';

const WHY =
  'Extra shifts add hours, a survey narrows how long jobs may take, and a precaution caps an overrun or secures attendance. ' +
  'Say how bad a day to be ready for, then press Staff it.';
const OFFERS = [
  ['shifts', 'Shifts with a callout'],
  ['sensors', 'Surveys'],
  ['measures', 'Precautions'],
] as const;

export function StaffingScreen({ project }: { project: OpenProject }): ReactElement {
  const { sheets } = project;
  const shown = useShown(project, 'staffing');
  const { answer, running, stored, outOfDate } = shown;
  const staffing = answer?.staffing;
  const [temp, setTemp] = useState(() => draftOf(staffing?.temp));
  const [entering, setEntering] = useState(false);
  const [afterApply, setAfterApply] = useState<Sheets>();
  const ready = isReady(sheets);
  const valid = findingsOf(sheets).project;
  const surveyed = valid && staffing ? stillSurveyed(staffing.surveyed, valid) : [];
  const edits = stored && staffing && !outOfDate ? applyingEdits(sheets, staffing) : [];
  const applied = afterApply === sheets;

  function staff(readings: Sheet | undefined): void {
    setAfterApply(undefined);
    start({ topic: 'staffing', staffing: { temp: tempOf(temp) }, readings });
  }

  function apply(): void {
    edit(edits);
    setAfterApply(current().project?.sheets);
  }

  return (
    <>
      <ScreenHeading help="Which shifts, surveys and precautions do you buy?">
        <TimeLimit />
        <RunButton
          topic="staffing"
          label="Staff it"
          disabled={!ready || !tempsAreSound(temp, sheets)}
          onStart={() => staff(valid && resultsSheet(surveyed, typedIn(surveyed, valid)))}
        />
        <Button
          variant="default"
          title={reword('Book these shifts and narrow the jobs’ ranges')}
          disabled={edits.length === 0}
          onClick={apply}
        >
          Apply
        </Button>
        <ApplyAndPlanButton edits={edits} />
        <ExportMenu stored={stored} />
      </ScreenHeading>
      <Limits sheets={sheets} temp={temp} onTemp={setTemp} />
      <Readiness sheets={sheets} />
      {applied && (
        <Note tone="caution">
          <b>Applied.</b> The list is booked in your tables, and one Undo takes it all back.{' '}
          <Anchor component="button" inherit underline="always" onClick={() => update({ screen: 'plan' })}>
            Turn it into a schedule on Plan
          </Anchor>
        </Note>
      )}
      <RunStatus
        shown={
          applied ? { ...shown, staleness: undefined } : underOptions(shown, { temp: tempOf(temp) }, staffing && { temp: staffing.temp })
        }
      />
      {running && !answer && <Skeleton h={240} radius="md" />}
      {answer && staffing && (
        <StaffingResult answer={answer} staffing={staffing} running={running}>
          {surveyed.length > 0 && (
            <Button
              size="compact-sm"
              variant="default"
              leftSection={<IconClipboardSearch size={15} />}
              disabled={running}
              onClick={() => setEntering(true)}
            >
              Enter survey results
            </Button>
          )}
        </StaffingResult>
      )}
      {entering && valid && <ResultsDialog surveyed={surveyed} project={valid} onStaff={staff} onClose={() => setEntering(false)} />}
      {ready && !running && !answer && (
        <EmptyState icon={<IconShoppingCart size={36} stroke={1.4} />} lacking title="Find out what pays to buy ahead" text={WHY}>
          {OFFERS.map(([screen, label]) => (
            <Button key={screen} variant="default" onClick={() => update({ screen })}>
              {label}
            </Button>
          ))}
        </EmptyState>
      )}
    </>
  );
}
