/** What the other sheets, and the project, tell about a column whose heading does not say what it is. */
import { quoted } from '../cells/cell.ts';
import { splitList } from '../cells/lists.ts';
import { nameKey } from '../names.ts';
import { cellOf, isNote, type Sheets } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import { choiceKey, NOTE } from './choices.ts';
import { dayHeading } from './day-headings.ts';
import { type Part, remark } from './part.ts';
import { rolesOf } from './roles.ts';
import { samplesOf } from './samples.ts';
import { isAddress, isWindows, sexOf, subjectKey, subjectOf, tickOf, words } from './shapes.ts';
import { gapIn } from './ticks.ts';

const STAFF: readonly (TableName | undefined)[] = ['workers', 'shifts'];
const WORK: readonly (TableName | undefined)[] = ['jobs', 'sites'];
const LOOKS_LIKE_RULE =
  / (windows?|deadlines?|due|breach|skills?|qualifications?|break|lunch|lat|latitude|lon|lng|longitude|coordinates|gps|position|address|postcode|priority|urgency|urgent|leave|holidays?|unavailable|availability|start|time|end|finish|capacity|required|importance|preferred|frequency|assigned|nurse|carer|engineer|technician) /;
const NOT_TO_BE_DONE = /^(cancell?ed|done|completed?|closed|on hold|suspended|inactive)$/i;
const SAME_PERSON = / (surgeon|consultant) /;
const AS_A_NOTE = { [NOTE]: 'Keep it as a note' };

/** A column's different cells. */
export function valuesOf({ grid, layout }: Part, at: number): string[] {
  return [...new Set(samplesOf(grid, layout.top, at, Infinity))];
}

export function projectValues(present: Sheets, table: TableName, column: string): string[] {
  const sheet = present[table];
  return sheet && !isNote(table, sheet, column)
    ? [...new Set(sheet.rows.map((row) => cellOf(sheet, row, column).trim()))].filter(Boolean)
    : [];
}

/** At least this share of the values are among the others. */
export function mostlyAmong(values: readonly string[], others: readonly string[], share = 0.8, key = nameKey): boolean {
  const known = new Set(others.map(key));
  return values.length > 0 && values.filter((value) => known.has(key(value))).length >= share * values.length;
}

function holdsTicks(part: Part, at: number): boolean {
  if (/ (id|number|count|qty|quantity) $/.test(words(part.headings[at]))) return false;
  if (samplesOf(part.grid, part.layout.top, at).some((text) => tickOf(text) === undefined)) return false;
  const ticks = valuesOf(part, at).map(tickOf);
  return ticks.length > 0 && !ticks.includes(undefined);
}

export class Evidence {
  /** The skills that someone has, those that some work needs, and the resources: each by its key. */
  private readonly subjects = {
    offered: new Map<string, string>(),
    wanted: new Map<string, string>(),
    resources: new Map<string, string>(),
  };
  private readonly parts: readonly Part[];
  private readonly workers: string[];

  constructor(parts: readonly Part[], present: Sheets) {
    this.parts = parts;
    const inColumns = (tables: readonly (TableName | undefined)[], ...roles: string[]): string[] => [
      ...tables.flatMap((table) => (table ? roles.flatMap((role) => projectValues(present, table, role)) : [])),
      ...parts.flatMap((part) =>
        tables.includes(part.table)
          ? part.layout.columns.flatMap((role, at) => (roles.includes(role ?? '') ? valuesOf(part, at) : []))
          : [],
      ),
    ];
    const ticked = (tables: readonly (TableName | undefined)[]): string[] =>
      parts.flatMap((part) =>
        part.headings.filter(
          (_, at) =>
            tables.includes(part.table) &&
            (/^skill(_and_gap)?$/.test(part.layout.columns[at] ?? '') || (this.isOpen(part, at) && holdsTicks(part, at))),
        ),
      );
    const see = (side: keyof Evidence['subjects'], names: readonly string[]): void => {
      for (const name of names) if (!this.subjects[side].has(subjectKey(name))) this.subjects[side].set(subjectKey(name), name);
    };
    this.workers = inColumns(STAFF, 'name', 'worker');
    see(
      'offered',
      inColumns(STAFF, 'skills', 'workers.skills').flatMap((list) => splitList(list)),
    );
    see(
      'offered',
      inColumns(STAFF, 'sex').flatMap((cell) => sexOf(cell) ?? []),
    );
    see(
      'wanted',
      inColumns(WORK, 'skills').flatMap((list) => splitList(list)),
    );
    see('resources', inColumns(['resources'], 'name'));
    // A name in a list must be kept as it is written, and a heading need not.
    this.listed = new Map(Object.values(this.subjects).flatMap((names) => [...names]));
    see('offered', ticked(STAFF).map(subjectOf));
    see('wanted', ticked(WORK).map(subjectOf));
    see(
      'resources',
      parts.flatMap(({ table, layout, grid }) =>
        table === 'resources' && !layout.columns.includes('name') ? [subjectOf(grid.title)] : [],
      ),
    );
  }

  private readonly listed: ReadonlyMap<string, string>;

  readonly subjectName = (heading: string): string => {
    const key = subjectKey(heading);
    const { offered, wanted, resources } = this.subjects;
    return this.listed.get(key) ?? resources.get(key) ?? wanted.get(key) ?? offered.get(key) ?? subjectOf(heading);
  };

  /** Neither she nor its heading has said what the column is. */
  private isOpen({ layout, headings, choices, join }: Part, at: number): boolean {
    return (
      layout.columns[at] === undefined && at !== join && !(choiceKey('column', headings[at]) in choices) && !/\(note\)$/.test(headings[at])
    );
  }

  private tickRole({ table, own }: Part, heading: string): string | undefined {
    const { offered, wanted, resources } = this.subjects;
    const key = subjectKey(heading);
    if (STAFF.includes(table)) return wanted.has(key) ? 'skill' : undefined;
    const gap = table === 'jobs' && !own && gapIn(heading) !== undefined;
    if (offered.has(key)) return gap ? 'skill_and_gap' : 'skill';
    return gap ? 'gap' : table === 'jobs' && resources.has(key) ? 'resource' : undefined;
  }

  /** A column of the other side, staff or jobs, with the same heading and the same values. */
  private counterpart(part: Part, at: number): { role?: string } | undefined {
    const isJobs = part.table === 'jobs';
    for (const other of this.parts.filter(({ table }) => (isJobs ? STAFF.includes(table) : table === 'jobs'))) {
      const there = other.headings.findIndex((heading) => words(heading) === words(part.headings[at]));
      if (there < 0) continue;
      const [own, theirs] = [valuesOf(part, at), valuesOf(other, there)];
      if (isJobs ? mostlyAmong(own, theirs, 0.5) : mostlyAmong(theirs, own, 0.5)) return { role: other.layout.columns[there] };
    }
    return undefined;
  }

  /** The role that the evidence gives an open column; or else the roles that she is to choose from, and why. */
  private verdict(part: Part, at: number): string | { why: string; roles: Record<string, string> } | undefined {
    const { table, headings } = part;
    if (holdsTicks(part, at)) {
      const roles = Object.entries(table ? rolesOf(table) : {}).filter(
        ([name, role]) => role?.group === 'Yes or no' && !/weekday|bike|foot/.test(name),
      );
      return (
        this.tickRole(part, headings[at]) ?? {
          why: 'holds yes or no',
          roles: Object.fromEntries(roles.map(([name, role]) => [name, role?.label ?? ''])),
        }
      );
    }
    const twin = table === 'sites' ? undefined : this.counterpart(part, at);
    const surely = SAME_PERSON.test(words(headings[at]));
    if (STAFF.includes(table)) {
      if (twin && (twin.role === 'skills' || (surely && !twin.role))) return 'skills';
      const limit = table === 'shifts' ? 'workers.max_hours' : 'max_hours';
      const isContract = / (contract(ed)?|weekly) (hours|hrs) |^ (hours|hrs) (per|a) week /.test(words(headings[at]));
      return isContract ? { why: 'may be the most that each can work', roles: { [limit]: 'The most hours a week' } } : undefined;
    }
    const samples = samplesOf(part.grid, part.layout.top, at);
    const namesWorkers =
      samples.some((text) => /\p{L}/u.test(text)) &&
      mostlyAmong(
        samples.flatMap((text) => splitList(text)),
        this.workers,
      );
    if (namesWorkers || twin?.role === 'worker' || twin?.role === 'name') {
      const roles = {
        ...(table === 'jobs' && { worker: 'Only they may do it' }),
        prefer: 'They are preferred',
        never: 'They may not do it',
      };
      return surely && table === 'jobs' ? 'worker' : { why: 'names workers', roles };
    }
    if (surely && (twin ?? mostlyAmong(samples, [...this.subjects.offered.values()], 0.5))) return 'skills';
    const couldMatch =
      twin && (twin.role === undefined || twin.role === 'skills') && !/ (notes?|comments?|status|id|no) /.test(words(headings[at]));
    return couldMatch ? { why: 'is also a column of the staff', roles: { skills: 'The two must match' } } : undefined;
  }

  /** The part with the roles that follow from the others, and with what remains to be asked or said. */
  applyTo(part: Part): Part {
    const { table, headings, own } = part;
    if (!STAFF.includes(table) && !WORK.includes(table)) return part;
    const leftovers = { questions: [...part.leftovers.questions], warnings: [...part.leftovers.warnings] };
    const columns = headings.map((heading, at) => {
      if (!this.isOpen(part, at)) return part.layout.columns[at];
      const verdict = this.verdict(part, at);
      // In our own headings, only what is beyond doubt stops being a note.
      if (
        typeof verdict === 'string' &&
        (!own || /^(skill|resource)$/.test(verdict)) &&
        (verdict !== 'worker' || !part.layout.columns.includes(verdict))
      )
        return verdict;
      const samples = samplesOf(part.grid, part.layout.top, at);
      const suspect =
        LOOKS_LIKE_RULE.test(words(heading)) ||
        dayHeading(heading) !== undefined ||
        samples.some((text) => NOT_TO_BE_DONE.test(text)) ||
        samples.every((text) => (/\d/.test(text) && isWindows(text)) || isAddress(text));
      if (typeof verdict === 'object' && !own) {
        const text = `${quoted(heading)} ${verdict.why}. What does it mean?`;
        leftovers.questions.push({ key: choiceKey('column', heading), text, answers: { ...verdict.roles, ...AS_A_NOTE } });
      } else if (verdict ?? (suspect && samples.length > 0)) {
        const remedy = `If it states a rule, choose which when you import it (--answer "column ${heading}=…").`;
        leftovers.warnings.push(remark(part, 'This column is kept as a note, and does not change the plan.', remedy, { column: heading }));
      }
      return undefined;
    });
    return { ...part, layout: { ...part.layout, columns }, leftovers };
  }
}
