import { NameIndex } from '../names.ts';

interface ReferringRow<Column> {
  refer(column: Column, name: string | undefined, index: NameIndex, what: string): number | undefined;
}

/** What a name stands for: one job, or each day of a repeating row. */
export interface NamedJobs {
  readonly jobs: readonly number[];
  /** Only where the name is a repeating row's: the day of each job. */
  readonly days?: readonly number[];
}

/** Finds jobs by the name of their row, or by `NAME @ DATE`. */
export class JobNames {
  private readonly index = new NameIndex();
  private readonly named: NamedJobs[] = [];

  add(name: string, jobs: NamedJobs): void {
    this.named[this.index.add(name)] = jobs;
  }

  has(name: string): boolean {
    return this.index.find(name) !== undefined;
  }

  refer<Column>(row: ReferringRow<Column>, column: Column, name: string | undefined, what = 'job'): NamedJobs | undefined {
    const at = row.refer(column, name, this.index, what);
    return at === undefined ? undefined : this.named[at];
  }
}
