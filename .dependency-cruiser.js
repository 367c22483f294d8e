import fs from 'node:fs';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/**
 * What each folder holds, from the lowest layer to the highest. A folder may import only those
 * before it, so no two can import each other at any depth. "." is a folder's own files, and
 * folders in one list are peers that may not import each other at all.
 */
const LAYERS = {
  kernel: [
    ['errors', 'threads'],
    'geometry',
    ['expressions', 'solid'],
    ['sketch', 'display', 'scan'],
    'formats',
    ['drafting', 'unfold', 'mould', 'assembly'],
    ['thermal', 'fem'],
    'model',
    '.',
  ],
  'kernel/geometry': ['.', ['solvers', 'mesh'], 'nurbs', ['planar', 'fitting', 'intersection']],
  'kernel/solid': [
    '.',
    ['boolean', 'topology', 'faces'],
    ['shapes', 'repair'],
    ['blend', 'offset', 'surfacing'],
  ],
  'kernel/formats': ['text', 'meshes', ['drawings', 'points']],
  'kernel/scan': ['cloud', '.'],
  'kernel/model': ['features', '.', 'remodel'],
  cam: [
    ['tooling', 'controllers'],
    ['setup', 'gcode'],
    ['stock', 'cutter'],
    ['toolpath', 'verify', 'simulate'],
    ['linking', 'posts', 'sending'],
    'operations',
    'planner',
    'job',
    ['project', 'setup-sheet'],
    '.',
  ],
  'cam/cutter': [['.', 'wasm']],
  'cam/stock': [['.', 'wasm']],
  'cam/project': ['.', 'mould'],
  main: [
    ['api', 'files'],
    'machine',
    'project',
    'app',
    'workers',
    'services',
    ['electron', 'web'],
    'cli',
  ],
  'main/machine': [['ports', 'jobs'], ['grbl', 'drip'], 'virtual', '.'],
  renderer: [
    ['connection', 'styles'],
    'controls',
    'project',
    ['forms', 'commands'],
    'viewport',
    'model',
    'job',
    'workspaces',
    'shell',
    '.',
  ],
  'renderer/workspaces': [
    ['design', 'sketch', 'mould', 'assembly', 'toolpaths', 'simulate', 'machine'],
  ],
  'renderer/workspaces/design': [['flat', 'mould'], '.'],
};

function layerRules([parent, layers]) {
  const pathOf = (name) => (name === '.' ? `^${parent}/[^/]+$` : `^${parent}/${name}/`);
  return layers.flatMap((layer, at) =>
    [layer].flat().flatMap((name) => {
      const barred = layers
        .slice(at)
        .flat()
        .filter((other) => other !== name);
      if (barred.length === 0) return [];
      return forbid(`layers-of-${parent}`, { path: pathOf(name) }, { path: barred.map(pathOf) });
    }),
  );
}

/** A folder that the table left out would be under no rule. */
function checkListed(parent) {
  const entries = fs.readdirSync(`${import.meta.dirname}/${parent}`, { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  if (folders.length === 0) return;
  const missing = [...folders, ...(folders.length < entries.length ? ['.'] : [])].find(
    (name) => !LAYERS[parent]?.flat().includes(name),
  );
  if (missing) throw new Error(`Give ${parent}/${missing} its place in LAYERS.`);
  for (const name of folders) checkListed(`${parent}/${name}`);
}

['kernel', 'cam', 'main', 'renderer'].forEach(checkListed);

/** Arithmetic, names, tables and the edits of a sketch, which the window may share with the kernel and CAM. */
const LIGHT_MODULES = [
  '^kernel/(errors/(input-error|message)|expressions/(expression|parameters|names))\\.ts',
  '^kernel/geometry/([^/]+|planar/(curve|aesthetic|hull|nodes)|mesh/edges)\\.ts',
  '^kernel/(formats/text/text|model/references|display/(curvature-map|face-colours))\\.ts',
  '^kernel/(assembly/(poses|materials)|thermal/plot|unfold/art|mould/element-kinds)\\.ts',
  '^kernel/sketch/(sketch|constraints|drafting|tools|trim|round-corner|mirror|offset)\\.ts',
  '^cam/(tooling/(tool|profile|machine-kinds)|setup/placement)\\.ts',
  '^cam/project/(new-setup|staleness|mould/(in-project|source))\\.ts',
  '^cam/(gcode/(listing|duration-text)|simulate/(legend|path-view))',
];

export default {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    ...Object.entries(LAYERS).flatMap(layerRules),
    forbid('every-import-resolves', {}, { couldNotResolve: true }),
    // The window's libraries are bundled into it, and Electron brings its own.
    forbid(
      'product-needs-no-dev-tools',
      { pathNot: '^renderer/' },
      { dependencyTypes: ['npm-dev'], pathNot: 'node_modules/electron/' },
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
      { path: '^cam/(verify|gcode|stock|simulate)/' },
      { path: '^cam/(cutter|toolpath|linking|operations|planner|posts)/', reachable: true },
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
