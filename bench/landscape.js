/** Hills with ripples, 100 × 100 mm and about 20 mm high, as a sheet of about `count` triangles. */
export function landscape(count) {
  const side = Math.ceil(Math.sqrt(count / 2)) + 1;
  const positions = new Float64Array(3 * side * side);
  const triangles = [];
  for (let vertex = 0; vertex < side * side; vertex++) {
    const [column, row] = [vertex % side, Math.floor(vertex / side)];
    const [x, y] = [(100 * column) / (side - 1), (100 * row) / (side - 1)];
    const z =
      8 * Math.sin(x / 9) * Math.cos(y / 11) +
      1.5 * Math.sin(x / 2.3 + y / 3.1) +
      0.2 * Math.cos(1.3 * x) * Math.sin(1.7 * y);
    positions.set([x, y, z], 3 * vertex);
    if (column > 0 && row > 0)
      triangles.push(
        vertex - side - 1,
        vertex - side,
        vertex,
        vertex - side - 1,
        vertex,
        vertex - 1,
      );
  }
  return { positions, triangles: Uint32Array.from(triangles) };
}

/** Rows of half-millimetre moves in a block that stands above the hills, each a little deeper. */
export function rowsOfMoves(count) {
  const lines = Array.from({ length: count }, (_, move) => {
    const row = Math.floor(move / 200);
    const x = (row % 2 ? 200 - (move % 200) : move % 200) / 2;
    return `G1 X${x} Y${(Math.abs((row % 1000) - 500) / 5).toFixed(1)} Z${(12 - (2 * move) / count).toFixed(4)}`;
  });
  return `G21 S9000 M3 F900\n${lines.join('\n')}\nM2\n`;
}
