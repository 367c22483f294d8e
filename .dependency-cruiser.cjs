const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('every-import-resolves', {}, { couldNotResolve: true }),
    forbid('product-needs-no-dev-tools', {}, { dependencyTypes: ['npm-dev'] }),
    forbid('kernel-stands-alone', { path: '^kernel/' }, { path: '^(cam|main|renderer)/' }),
    forbid('cam-imports-only-kernel', { path: '^cam/' }, { path: '^(main|renderer)/' }),
    forbid('main-never-imports-renderer', { path: '^main/' }, { path: '^renderer/' }),
    forbid('pure-code-has-no-node', { path: '^(kernel|cam)/' }, { dependencyTypes: ['core'] }),
    forbid(
      'pure-code-has-no-host',
      { path: '^(kernel|cam)/' },
      { path: 'node_modules/(electron|three|vue|pinia|serialport|commander)/' },
    ),
    forbid(
      'verifier-shares-nothing-with-generator',
      { path: '^cam/(verify|gcode|simulate)/' },
      { path: '^cam/(cutter|operations|link|posts)/', reachable: true },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
