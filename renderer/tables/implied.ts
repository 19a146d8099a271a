import { formatNumber } from '../../model/format.ts';
import { loggedFigures } from '../../model/logs/filled.ts';
import { nameKey } from '../../model/names.ts';
import type { Project } from '../../model/project.ts';
import type { Sheet } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import { cellKey } from './TextCell.tsx';

/** By cell: the figures that history or the log gives a job, which count where the cell is empty. */
export function impliedCells(table: TableName, { ids = [] }: Sheet, project: Project | undefined): Map<string, string> {
  if (table !== 'jobs' || !project || (project.history.size === 0 && !project.logs)) return new Map();
  const rows = new Map(ids.map((id, index) => [id, index]));
  const logged = loggedFigures(project);
  const cells = new Map<string, string>();
  for (const [job, { id = '', kind = '', duration, maxDuration }] of project.jobs.entries()) {
    const index = rows.get(id.split('@')[0]);
    if (index === undefined) continue;
    const figures = { ...(project.history.has(nameKey(kind)) && { duration, max_duration: maxDuration }), ...logged[job] };
    for (const [column, amount] of Object.entries<number | undefined>(figures))
      if (amount !== undefined) cells.set(cellKey(index, column), formatNumber(amount));
  }
  return cells;
}
