import { bytesIn, type StockState } from '../stock/stock-state.js';

/** Older results are let go once their stocks take this many bytes, or there are this many of them. */
const MAX_BYTES = 2 ** 28;
const MAX_RESULTS = 32;

/** What an operation depends on, as a digest: the identity of all that came before it, and its own inputs. */
export async function identityOf(before: string, inputs: unknown): Promise<string> {
  const arrays: Uint8Array[] = [];
  const text = JSON.stringify([before, inputs], (_, value: unknown) => {
    // JSON would write every infinity as null.
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
    if (!ArrayBuffer.isView(value)) return value;
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return value.byteLength;
  });
  const pieces = [new TextEncoder().encode(text), ...arrays];
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The results of operations that were planned lately, by their identities. */
export class KeptResults<Result extends { readonly stock: StockState }> {
  private readonly results = new Map<string, Result>();

  async reuse(identity: string, plan: () => Promise<Result>): Promise<Result> {
    const { results } = this;
    const result = results.get(identity) ?? (await plan());
    // A map keeps its order, so the result that was used longest ago is its first.
    results.delete(identity);
    results.set(identity, result);
    let bytes = [...results.values()].reduce((sum, { stock }) => sum + bytesIn(stock), 0);
    for (const [oldest, { stock }] of results) {
      if (bytes <= MAX_BYTES && results.size <= MAX_RESULTS) break;
      bytes -= bytesIn(stock);
      results.delete(oldest);
    }
    return result;
  }
}
