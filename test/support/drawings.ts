// DXF text, written group by group.

/** Each set of groups maps codes to values. A code that repeats goes in a set of its own. */
export function entity(type, ...sets) {
  return [0, type, ...sets.flatMap((groups = {}) => Object.entries(groups).flat())];
}

export function dxf(entities, { units = 4, blocks = {} } = {}) {
  const section = (name, ...body) => [0, 'SECTION', 2, name, ...body.flat(Infinity), 0, 'ENDSEC'];
  const defined = Object.entries(blocks).map(([name, own]) => [
    entity('BLOCK', { 2: name }),
    own,
    entity('ENDBLK'),
  ]);
  return [
    ...section('HEADER', 9, '$INSUNITS', 70, units),
    ...section('BLOCKS', defined),
    ...section('ENTITIES', entities),
    0,
    'EOF',
    '',
  ].join('\n');
}
