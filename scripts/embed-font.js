import fs from 'node:fs';

const SUBSETS = ['latin', 'latin-ext'];

/** The letters of sketched text go into a source file, so that every computer cuts the same ones. */
export function embedFont() {
  const fonts = SUBSETS.map((subset) =>
    fs.readFileSync(
      `node_modules/@fontsource/inter/files/inter-${subset}-500-normal.woff`,
      'base64',
    ),
  );
  fs.writeFileSync(
    'kernel/sketch/font.generated.ts',
    `export const FONTS: readonly string[] = ${JSON.stringify(fonts)};\n`,
  );
}
