/** The faces of a box. Bits 0, 1 and 2 of a corner's number choose its x, y and z. */
export const SIDES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

const triple = (values) => values.map((value) => value.toFixed(6)).join(',');

function emptyFile() {
  const entities = [];
  return { entities, add: (text) => `#${entities.push(text)}` };
}

/** A STEP file of a cube from the origin. `prefix` is that of its unit of length, the metre. */
export function cubeStep(size, prefix = '.MILLI.') {
  const { entities, add } = emptyFile();
  const places = [...Array(8).keys()].map((corner) =>
    [0, 1, 2].map((axis) => size * ((corner >> axis) & 1)),
  );
  const points = places.map((place) => add(`CARTESIAN_POINT('',(${triple(place)}))`));
  const heading = (from, to) =>
    places[to].map((value, axis) => (value - places[from][axis]) / size);

  const faces = SIDES.map((side) => {
    const [u, v] = [heading(side[0], side[1]), heading(side[0], side[3])];
    const normal = [0, 1, 2].map(
      (k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3],
    );
    const [axis, along] = [normal, u].map((direction) =>
      add(`DIRECTION('',(${triple(direction)}))`),
    );
    const plane = add(
      `PLANE('',${add(`AXIS2_PLACEMENT_3D('',${points[side[0]]},${axis},${along})`)})`,
    );
    const loop = add(`POLY_LOOP('',(${side.map((corner) => points[corner])}))`);
    return add(`FACE_SURFACE('',(${add(`FACE_OUTER_BOUND('',${loop},.T.)`)}),${plane},.T.)`);
  });
  const solid = add(`FACETED_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
  return fileOf({ entities, add }, 'FACETED_BREP_SHAPE_REPRESENTATION', solid, prefix);
}

/** A STEP file of an upright cylinder on the origin, whose wall is two halves, as most CAD programs write it. */
export function cylinderStep(radius, height) {
  const { entities, add } = emptyFile();
  const point = (place) => add(`CARTESIAN_POINT('',(${triple(place)}))`);
  const [up, along] = [
    [0, 0, 1],
    [1, 0, 0],
  ].map((way) => add(`DIRECTION('',(${triple(way)}))`));
  const axesAt = (z) => add(`AXIS2_PLACEMENT_3D('',${point([0, 0, z])},${up},${along})`);
  const vertices = [0, height].map((z) =>
    [radius, -radius].map((x) => add(`VERTEX_POINT('',${point([x, 0, z])})`)),
  );
  const edge = (from, to, curve) => add(`EDGE_CURVE('',${from},${to},${add(curve)},.T.)`);
  const [lower, upper] = vertices.map((ends, level) =>
    [0, 1].map((half) =>
      edge(ends[half], ends[1 - half], `CIRCLE('',${axesAt(level * height)},${triple([radius])})`),
    ),
  );
  const seams = [radius, -radius].map((x, at) =>
    edge(
      vertices[0][at],
      vertices[1][at],
      `LINE('',${point([x, 0, 0])},${add(`VECTOR('',${up},1.)`)})`,
    ),
  );
  const face = (surface, sense, forwards, backwards) => {
    const used = (edges, way) => edges.map((one) => add(`ORIENTED_EDGE('',*,*,${one},${way})`));
    const loop = add(`EDGE_LOOP('',(${[...used(forwards, '.T.'), ...used(backwards, '.F.')]}))`);
    return add(
      `ADVANCED_FACE('',(${add(`FACE_OUTER_BOUND('',${loop},.T.)`)}),${add(surface)},${sense})`,
    );
  };
  const wall = `CYLINDRICAL_SURFACE('',${axesAt(0)},${triple([radius])})`;
  const faces = [
    ...[0, 1].map((half) =>
      face(wall, '.T.', [lower[half], seams[1 - half]], [upper[half], seams[half]]),
    ),
    face(`PLANE('',${axesAt(0)})`, '.F.', [], lower),
    face(`PLANE('',${axesAt(height)})`, '.T.', upper, []),
  ];
  const solid = add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
  return fileOf({ entities, add }, 'ADVANCED_BREP_SHAPE_REPRESENTATION', solid, '.MILLI.');
}

function fileOf({ entities, add }, representation, solid, prefix) {
  const units = [
    add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${prefix},.METRE.))`),
    add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))'),
  ];
  const context = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('',''))`,
  );
  const shape = add(`${representation}('',(${solid}),${context})`);
  const application = add("APPLICATION_CONTEXT('design')");
  const product = add(
    `PRODUCT('cube','cube','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
  );
  const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`);
  const definition = add(
    `PRODUCT_DEFINITION('','',${formation},${add(`PRODUCT_DEFINITION_CONTEXT('',${application},'design')`)})`,
  );
  add(
    `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`,
  );

  return [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION((''),'2;1');",
    "FILE_NAME('cube','',(''),(''),'','','');",
    "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));",
    'ENDSEC;',
    'DATA;',
    ...entities.map((entity, index) => `#${index + 1}=${entity};`),
    'ENDSEC;',
    'END-ISO-10303-21;',
    '',
  ].join('\n');
}
