import { type Line, named, type Section } from './line.ts';

function growth(project: string): Line {
  return {
    suite: 'growth',
    target: `Ten times ${project}: each step in at most ten times the time and memory`,
    of: (rows) => rows.where('project', new RegExp(project)).where('step', /^(?!plan)/),
    measured: (rows) => `${rows.span('ten weeks, ms')} ms; ${rows.most('ten weeks, MB')} MB`,
    baseline: (rows) => `One: ${rows.span('week, ms')} ms; ${rows.most('week, MB')} MB`,
  };
}

export const STORAGE: Section = {
  title: 'Size and safety',
  note: 'The steps are import, export, opening and an edit. A kill is SIGKILL at a random moment, which tries the death of the process and not a power cut.',
  lines: [
    growth('field-week'),
    growth('care-week'),
    {
      suite: 'growth',
      target: 'Ten times care-week planned in 50 s, as well as one in 5 s',
      of: named('step', /^plan/),
      measured: (rows) => `${rows.each('ten weeks, uncovered')} visits uncovered; ${rows.each('ten weeks, MB')} MB`,
      baseline: (rows) => `One: ${rows.each('week, uncovered')}; ${rows.each('week, MB')} MB`,
    },
    {
      suite: 'at-the-limits',
      target: 'Projects just within [the limits](limits.md) open, export and plan',
      measured: (rows) => `A step takes up to ${rows.most('seconds')} s and ${rows.most('MB')} MB`,
    },
    {
      suite: 'refusals',
      target: 'Files past a limit are refused within 10 s and 1 GB',
      measured: (rows) => `${rows.count} files, within ${rows.most('seconds')} s and ${rows.most('MB')} MB`,
    },
    {
      suite: 'kills',
      target: 'Killed during edits, imports and runs, nothing saved is lost',
      measured: (rows) => `${rows.total('kills')} kills; all ${rows.total('edits kept')} changes kept`,
      // The suite ends with an error at the first loss.
      holds: () => true,
    },
    {
      suite: 'installs',
      target: 'Installed outside the checkout, it plans a care week and shows its screens',
      measured: (rows) => `${rows.cells('installed by').join('; ')}, under Node ${rows.cells('under Node')[0]}`,
      // The suite ends with an error at the first thing that does not work.
      holds: () => true,
    },
  ],
};
