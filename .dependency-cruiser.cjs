const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/** Arithmetic, names, tables and the edits of a sketch, which the window may share with the kernel and CAM. */
const LIGHT_MODULES = [
  '^kernel/(input-error|math/|formats/format|model/(expression|parameters|references))',
  '^kernel/(planar/(vec|curve|aesthetic)|solid/frame|display/(curvature-map|face-colours))\\.ts',
  '^kernel/(analysis/(poses|materials|heat/plot)|model/names|planar/hull)\\.ts',
  '^kernel/(mesh/edges|planar/nodes|unfold/art)\\.ts',
  '^kernel/sketch/(sketch|constraints|drafting|tools|trim|round-corner|mirror|offset)\\.ts',
  '^cam/(tools/(tool|profile|machine-kinds)|job/(new-setup|staleness|placement))\\.ts',
  '^(cam/mould/(in-project|source)|kernel/mould/element-kinds)\\.ts',
  '^cam/(gcode/(listing|duration-text)|simulate/(legend|path-view))',
];

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('every-import-resolves', {}, { couldNotResolve: true }),
    // The window's libraries are bundled into it, and Electron brings its own.
    forbid(
      'product-needs-no-dev-tools',
      { pathNot: '^renderer/' },
      { dependencyTypes: ['npm-dev'], pathNot: 'node_modules/electron/' },
    ),
    forbid(
      'services-know-no-host',
      { path: '^main/(api|services|project|workers)/' },
      { path: '^main/(electron|web|cli)/' },
    ),
    forbid(
      'only-the-adapter-uses-electron',
      { pathNot: '^main/electron/' },
      { path: 'node_modules/electron/', dependencyTypesNot: ['type-only'] },
    ),
    forbid('window-has-no-node', { path: '^(renderer|main/api)/' }, { dependencyTypes: ['core'] }),
    forbid(
      'window-reaches-main-through-its-api',
      { path: '^renderer/' },
      { path: '^main/', pathNot: '^main/api/' },
    ),
    forbid(
      'window-computes-no-geometry',
      { path: '^renderer/' },
      { path: '^(kernel|cam)/', pathNot: LIGHT_MODULES, dependencyTypesNot: ['type-only'] },
    ),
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
