import { type Command, InvalidArgumentError, Option } from 'commander';
import { quoted } from '../../../model/cells/cell.ts';
import { refuse } from '../../../model/faults.ts';
import { formatNumber } from '../../../model/format.ts';
import { completeSheet, isBlank } from '../../../model/sheets.ts';
import { applyEdit } from '../../../model/editing/edits.ts';
import { scenarioEdit } from '../../../model/stress/scenario.ts';
import { ERROR_METHODS, MOST_DAYS, type Nearby, REPLAY_SOURCES, type StressOptions, USUAL_DAYS } from '../../../model/stress/types.ts';
import { isProjectFile, openSource, type Source } from '../../api/sources.ts';
import { writeCsv } from '../../files/csv.ts';
import { writeBytes } from '../../files/disk.ts';
import { printNotice } from '../../files/tables-in.ts';
import { wholeNumber } from '../options.ts';
import { answering, questionCommand, withPlanFile } from '../question.ts';
import { type ReadingFlags, readingOf } from '../reading.ts';
import { share } from '../risk/share.ts';
import { addHistoryCommand } from './history.ts';

interface StressFlags extends StressOptions, ReadingFlags {
  readonly saveScenario?: string;
  readonly scenarioOut?: string;
}

function dayCount(text: string): number {
  const days = wholeNumber(text);
  if (days < 1 || days > MOST_DAYS) throw new InvalidArgumentError(`Give a number from 1 to ${formatNumber(MOST_DAYS)}.`);
  return days;
}

function checkSaving({ saveScenario, scenarioOut, offBy }: StressFlags, project: string): void {
  if (saveScenario?.trim() === '') refuse('--save-scenario', 'The scenario has no name.', 'Give it one.');
  if (scenarioOut !== undefined && !/\.csv$/i.test(scenarioOut))
    refuse('--scenario-out', `Headroom cannot write ${quoted(scenarioOut)}.`, 'End the name in .csv.');
  if ((saveScenario ?? scenarioOut) !== undefined && offBy === 0)
    refuse('--off-by', 'With 0 there is no scenario to save.', 'Give a share such as 10%.');
  if (saveScenario !== undefined && scenarioOut === undefined && !isProjectFile(project)) {
    refuse('--save-scenario', 'Only a .headroom file is changed in place.', 'Add --scenario-out scenarios.csv to write the table instead.');
  }
}

function saveNearby(nearby: Nearby | undefined, { saveScenario, scenarioOut }: StressFlags, { sheets, store }: Source): void {
  if (!nearby?.changes.length) return printNotice('No nearby estimates were found that hurt this plan, so no scenario is saved.');
  const { name, edit } = scenarioEdit(sheets, nearby, saveScenario?.trim());
  if (scenarioOut === undefined) {
    store?.edit([edit]);
  } else {
    const { columns, rows } = completeSheet('scenarios', applyEdit(sheets, edit).scenarios);
    writeBytes(scenarioOut, writeCsv({ title: 'scenarios', rows: [columns, ...rows.filter((row) => !isBlank(row))] }));
  }
  printNotice(
    `The scenario ${quoted(name)} is ${scenarioOut === undefined ? 'saved in the project' : `in ${scenarioOut}, after those of the project`}.`,
  );
}

async function stress(this: Command): Promise<void> {
  const flags = this.opts<StressFlags>();
  const { days, from, offBy, method, saveScenario, scenarioOut } = flags;
  let nearby: Nearby | undefined;
  checkSaving(flags, this.args[0]);
  await answering(
    async (_, files) => ({ kind: 'stress', options: { days, from, offBy, method }, ...(await files.plan()) }),
    (answer) => {
      nearby = answer.stress?.nearby;
      return Promise.resolve(answer);
    },
  ).call(this);
  if (saveScenario === undefined && scenarioOut === undefined) return;
  const source = await openSource(this.args[0], await readingOf(flags));
  try {
    saveNearby(nearby, flags, source);
  } finally {
    source.store?.close();
  }
}

export function addStressCommand(program: Command): void {
  withPlanFile(questionCommand(program, 'stress', 'What breaks my plan, and how often?'))
    .option('--days <n>', 'how many days to replay', dayCount, USUAL_DAYS)
    .addOption(
      new Option('--from <source>', 'where durations are drawn from; a job with no history uses its range')
        .choices(REPLAY_SOURCES)
        .default('history'),
    )
    .option('--off-by <share>', 'how far each estimate may be off: 0.1 or 10%, which is the default; 0 skips this test', share)
    .addOption(
      new Option('--method <name>', 'with --off-by: whether the estimates’ errors cancel out, or all go the wrong way')
        .choices(ERROR_METHODS)
        .default('balanced'),
    )
    .option('--save-scenario <name>', 'add the estimates that hurt most to a .headroom file’s scenarios')
    .option('--scenario-out <file>', 'instead, write the scenarios table with them added, as .csv')
    .action(stress);
  addHistoryCommand(program);
}
