import type { Fit } from '../assembly/fit.js';
import { fanOf } from '../assembly/polygons.js';
import { placedBy } from '../assembly/poses.js';
import { rampAt } from '../display/face-colours.js';
import { writePly } from '../formats/meshes/ply.js';
import { triangleOf } from '../geometry/mesh/edges.js';
import { range } from '../geometry/scalar.js';
import { quantile } from '../geometry/scatter.js';
import { pointAt } from '../geometry/vector.js';
import { type Heated, temperatureRangesOf } from './heat.js';
import type { HeatNodes } from './nodes.js';
import { plotOf } from './plot.js';

/** A part's skin in its own axes: nine numbers to a triangle, and the node of each. */
export interface HeatSkin {
  readonly corners: Float32Array;
  readonly nodes: Uint32Array;
}

export function heatSkinOf(nodes: HeatNodes, part: number): HeatSkin {
  const triangles = nodes
    .skinOf(part)
    .flatMap(({ node, corners }) => fanOf(corners).map((own) => ({ node, own })));
  return {
    corners: Float32Array.from(triangles.flatMap(({ own }) => own.flat())),
    nodes: Uint32Array.from(triangles, ({ node }) => node),
  };
}

/** The last moment as a PLY file, from blue at the coldest node to red at the hottest. */
export function heatMap({ parts }: Fit, { nodes, moments }: Heated): Uint8Array {
  const { temperatures } = moments[moments.length - 1];
  const [low, high] = [0, 1].map((share) => quantile(temperatures, share));
  const [places, colours]: number[][] = [[], []];
  parts.forEach(({ pose }, part) => {
    const skin = heatSkinOf(nodes, part);
    for (const corner of range(skin.corners.length / 3)) {
      places.push(...placedBy(pose, pointAt(skin.corners, corner)));
      colours.push(
        ...rampAt((temperatures[skin.nodes[triangleOf(corner)]] - low) / (high - low || 1)),
      );
    }
  });
  const triangles = Uint32Array.from(range(places.length / 3));
  return writePly({ positions: Float64Array.from(places), triangles }, Uint8Array.from(colours));
}

/** Each part's mean temperature at each moment. */
export function historyOf({ nodes, moments }: Heated): number[][] {
  const warmths = moments.map((moment) => temperatureRangesOf(nodes, moment));
  return nodes.cells.map((_, part) => warmths.map((all) => all[part].mean));
}

export function heatPlot({ parts }: Fit, result: Heated): string {
  const series = historyOf(result).map((values, part) => ({ name: parts[part].path, values }));
  const { width, height, lines, labels } = plotOf(
    series,
    result.moments[result.moments.length - 1].seconds,
  );
  const escaped = (text: string): string =>
    text.replace(/\p{C}/gu, '').replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...lines.map(
      ({ path, colour = '#d5d9df' }) =>
        `<path d="${path}" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
    ),
    ...labels.map(
      ({ x, y, text, anchor, colour = '#555e6c' }) =>
        `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}">${escaped(text)}</text>`,
    ),
    '</svg>\n',
  ].join('\n');
}
