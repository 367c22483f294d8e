import { InputError, quote } from '../errors/input-error.js';

export const MILLIMETRES_PER = { um: 0.001, mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 } as const;

export type Unit = keyof typeof MILLIMETRES_PER;

/** No coordinate of a part or a stock lies further than this from the origin, in millimetres. */
export const LARGEST_COORDINATE = 10_000;

const DECIMAL = String.raw`(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?`;
const LENGTH = new RegExp(
  String.raw`^([+-])?(?:(\d+)[ -](?=\d+/))?(${DECIMAL})(?:/(\d+))?\s*(um|mm|cm|m|in|inch|"|ft)?$`,
);

/** Reads `6`, `6mm`, `0,25in`, `1/4in` or `1 1/4"` as millimetres. */
export function parseLength(text: string): number {
  const match = LENGTH.exec(text.trim().toLowerCase());
  if (match) {
    const [, sign, whole = '0', numerator, denominator = '1', suffix = 'mm'] = match;
    const unit = (suffix === '"' || suffix === 'inch' ? 'in' : suffix) as Unit;
    const amount = Number(whole) + Number(numerator.replace(',', '.')) / Number(denominator);
    // Twelve digits drop the binary noise of the product, so that 3in is exactly 76.2.
    const millimetres = Number((amount * MILLIMETRES_PER[unit]).toPrecision(12));
    if (Number.isFinite(millimetres)) return sign === '-' ? -millimetres : millimetres;
  }
  throw new InputError(`${quote(text)} is not a length. Write it like 6, 0.25in or 1/4in.`);
}
