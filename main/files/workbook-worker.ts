import { parentPort } from 'node:worker_threads';
import { type Fault, InputError } from '../../model/faults.ts';
import type { Grid } from '../../model/import/grid.ts';
import type { OutputTable } from '../../model/output.ts';
import type { NamedBytes } from './disk.ts';
import { ANY_ROWS, expectGridsWithinLimits, ROWS_BY_TITLE } from './grid-size.ts';
import { readWorkbook } from './workbook-in.ts';

export interface WorkbookTask extends NamedBytes {
  /** A sheet that bears a table's name is held to that table's limit on rows. */
  readonly byTitle: boolean;
}

export type WorkbookReply = { readonly grids: readonly Grid[] } | { readonly faults: readonly Fault[] };

function reply({ name, bytes, byTitle }: WorkbookTask): WorkbookReply {
  try {
    const grids = readWorkbook(name, bytes, byTitle ? ROWS_BY_TITLE : ANY_ROWS);
    expectGridsWithinLimits(name, grids, byTitle);
    return { grids };
  } catch (error) {
    if (error instanceof InputError) return { faults: error.faults };
    throw error;
  }
}

async function written(tables: readonly OutputTable[]): Promise<void> {
  parentPort?.postMessage(await (await import('./workbook-out.ts')).writeWorkbook(tables));
}

parentPort?.on('message', (task: WorkbookTask | readonly OutputTable[]) =>
  'bytes' in task ? parentPort?.postMessage(reply(task)) : void written(task),
);
