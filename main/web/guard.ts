import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export const LOOPBACK = '127.0.0.1';

export type Admission =
  { readonly name: string; readonly refusal?: undefined } | { readonly refusal: string };

/**
 * Admits a request only from our own page. The token is the first step of the path: a cookie would
 * also be sent to every other server on this computer.
 */
export function admit({ headers, url = '', socket }: IncomingMessage, token: string): Admission {
  // A foreign name that resolves to loopback is how a web page would reach this server.
  const hosts = [LOOPBACK, 'localhost'].map(
    (name) => new URL(`http://${name}:${socket.localPort}`).host,
  );
  if (!hosts.includes(headers.host ?? ''))
    return { refusal: 'This server answers only to its own address.' };
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`)
    return { refusal: 'This server answers only to its own page.' };
  const [, given = '', name = ''] = /^\/([^/?]*)\/([^?]*)/.exec(url) ?? [];
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  if (timingSafeEqual(digest(given), digest(token))) return { name };
  return {
    refusal: 'Open the whole address that `kezuri serve` printed. It changes at each start.',
  };
}
