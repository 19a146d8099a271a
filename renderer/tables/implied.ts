import { formatNumber } from '../../model/format.ts';
import { nameKey } from '../../model/names.ts';
import type { Project } from '../../model/project.ts';
import type { Sheet } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import { cellKey } from './TextCell.tsx';

/** By cell: the durations that history gives a job, which count where the cell is empty. */
export function impliedCells(table: TableName, { ids = [] }: Sheet, project: Project | undefined): Map<string, string> {
  if (table !== 'jobs' || !project?.history.size) return new Map();
  const rows = new Map(ids.map((id, index) => [id, index]));
  const cells = new Map<string, string>();
  for (const { id = '', kind = '', duration, maxDuration } of project.jobs) {
    const index = rows.get(id.split('@')[0]);
    if (index === undefined || !project.history.has(nameKey(kind))) continue;
    cells.set(cellKey(index, 'duration'), formatNumber(duration));
    cells.set(cellKey(index, 'max_duration'), formatNumber(maxDuration));
  }
  return cells;
}
