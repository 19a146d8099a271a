import type { Command } from 'commander';
import { refuse } from '../../../model/faults.ts';
import { formatCount } from '../../../model/format.ts';
import { entriesOf, loggingEdits, plannedDay } from '../../../model/logs/morning.ts';
import { READINGS_TABLE } from '../../../model/tables.ts';
import { validProject } from '../../../model/validate/project.ts';
import { validObservations } from '../../../model/validate/readings.ts';
import { isProjectFile, openStore } from '../../api/sources.ts';
import { readBytes } from '../../files/disk.ts';
import { printNotice, singleTableIn } from '../../files/tables-in.ts';
import { withSettings } from '../options.ts';

async function keepReadings(command: Command): Promise<void> {
  const { readings: file, set = [] } = command.opts<{ readings?: string; set?: string[] }>();
  const [path] = command.args;
  if (!isProjectFile(path))
    refuse('--keep-readings', 'This needs a .headroom project, which keeps the log.', 'Import your tables into one.');
  const bytes = readBytes(file ?? refuse('--keep-readings', 'There are no readings to keep.', 'Name their file with --readings.'));
  // The question reads the file again, and says how it was read.
  const sheet = await singleTableIn(bytes, READINGS_TABLE, () => undefined);
  const store = await openStore(path);
  try {
    const { sheets } = store;
    const { project } = validProject(withSettings(sheets, set));
    const readings = validObservations(sheet, project);
    store.edit(loggingEdits(sheets, plannedDay(project), project, entriesOf(readings, project)));
    printNotice(`${formatCount(readings.length, 'reading is', 'readings are')} kept in the log.`);
  } finally {
    store.close();
  }
}

/** The readings join the log before the question is asked, so that its answer is not out of date at once. */
export function withKeptReadings(command: Command): Command {
  return command
    .option('--keep-readings', 'add the readings to the log of a .headroom project, under the date of its first shift')
    .hook('preAction', (own) => (own.getOptionValue('keepReadings') ? keepReadings(own) : undefined));
}
