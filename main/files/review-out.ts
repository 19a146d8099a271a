import type { Review } from '../../model/review/review.ts';
import { reviewTables } from '../../model/review/words.ts';
import { writeCsv } from './csv.ts';

/** A workbook has every table, and a CSV file a row for each job. */
export async function reviewFile(review: Review, format: 'csv' | 'xlsx'): Promise<Uint8Array> {
  const tables = reviewTables(review);
  return format === 'csv' ? writeCsv(tables[0]) : (await import('./workbook-out.ts')).writeWorkbook(tables);
}
