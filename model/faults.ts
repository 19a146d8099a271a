export type SpellingSetting = 'date_order' | 'decimal_mark';

export interface Mend {
  readonly label: string;
  /** New texts, by column, for the row at fault. */
  readonly cells: Readonly<Record<string, string>>;
}

/** Something wrong with the input, where it is, and what to do about it. */
export interface Fault {
  /** A table's name; else the file or option at fault. */
  readonly table: string;
  /** The row's number as the planner sees it, in her file or in the grid. */
  readonly row?: number;
  /** The row's position in its sheet, from 0. */
  readonly index?: number;
  readonly column?: string;
  readonly problem: string;
  readonly remedy: string;
  /** Where the cell could be read two ways: the setting that says which. */
  readonly settledBy?: SpellingSetting;
  /** What she most likely meant by the cell, to be put there with one click. */
  readonly mend?: Mend;
}

export function describeFault(fault: Fault): string {
  const place = [
    fault.table,
    fault.row === undefined ? '' : `row ${fault.row}`,
    fault.column === undefined ? '' : `column ${fault.column}`,
  ];
  return `${place.filter(Boolean).join(', ')}: ${fault.problem} ${fault.remedy}`;
}

/** The planner's input is at fault, not the program. */
export class InputError extends Error {
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    super(faults.map(describeFault).join('\n'));
    this.name = 'InputError';
    this.faults = faults;
  }
}

export function refuse(table: string, problem: string, remedy: string): never {
  throw new InputError([{ table, problem, remedy }]);
}

/** Collects every fault and warning of one reading, so that all are reported at once. */
export interface Findings {
  readonly faults: Fault[];
  readonly warnings: Fault[];
}
