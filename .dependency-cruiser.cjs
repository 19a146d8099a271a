const TESTS = String.raw`\.test\.ts$|/testing/`;
const rule = (name, from, to) => ({ name, severity: 'error', from: { pathNot: TESTS, ...from }, to });

module.exports = {
  forbidden: [
    rule('no-cycles', { pathNot: 'node_modules' }, { circular: true }),
    rule('model-stands-alone', { path: '^model/' }, { pathNot: '^model/' }),
    rule('solver-is-pure', { path: '^solver/' }, { pathNot: '^(model|solver)/|node_modules/(highs|pure-rand)/' }),
    rule('core-knows-no-schedule', { path: '^solver/core/' }, { path: '^(model|solver)/', pathNot: '^solver/core/' }),
    rule('methods-know-no-project', { path: '^solver/methods/' }, { path: '^(model|solver)/', pathNot: '^solver/(core|methods)/' }),
    rule('schedule-knows-no-question', { path: '^solver/schedule/' }, { path: '^solver/', pathNot: '^solver/(core|methods|schedule)/' }),
    rule('streets-are-pure', { path: '^streets/' }, { path: '^(solver|db|main|renderer)/' }),
    rule('one-highs-wrapper', { pathNot: String.raw`^solver/core/lp/highs\.ts$` }, { path: 'node_modules/highs/' }),
    rule('db-knows-only-the-model', { path: '^db/' }, { path: '^(solver|main|renderer)/' }),
    rule('only-db-speaks-sql', { pathNot: `^db/|${TESTS}` }, { path: 'node_modules/better-sqlite3/' }),
    rule(
      'only-workers-solve',
      { path: '^main/', pathNot: String.raw`^main/runs/[\w-]*worker\.ts$|${TESTS}` },
      { path: '^solver/', pathNot: String.raw`^solver/core/(clock|bounds)\.ts$`, dependencyTypesNot: ['type-only'] },
    ),
    rule('hosts-go-through-the-api', { path: '^main/(electron|web|cli|files)/' }, { path: '^(db|main/runs)/' }),
    rule('electron-stays-in-its-host', { pathNot: '^main/electron/' }, { path: 'node_modules/electron/' }),
    rule('nothing-uses-the-library', { path: '^(model|solver|streets|db|main|renderer)/' }, { path: '^library/' }),
    rule('main-has-no-screens', { path: '^main/' }, { path: '^renderer/' }),
    rule(
      'renderer-knows-model-and-contract',
      { path: '^renderer/' },
      { path: '^(solver|db|main)/', pathNot: String.raw`^main/api/contract\.ts$` },
    ),
    rule('renderer-has-no-node', { path: '^renderer/' }, { dependencyTypes: ['core'] }),
    rule('product-uses-no-test-code', { path: '^(model|solver|library|streets|db|main|renderer)/' }, { path: `^bench/|${TESTS}` }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
