import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export const builtPage = new URL('../../apps/playground/dist/index.html', import.meta.url);

export interface Site {
  readonly url: string;
  /** Every path that was asked for, but the page's. */
  readonly strays: readonly string[];
  close(): void;
}

/** Serves the page on the loopback address, under a sub-path as GitHub Pages does. */
export async function serve(): Promise<Site> {
  const path = '/a-repository/';
  const strays: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    if (url !== path) strays.push(url);
    response.writeHead(url === path ? 200 : 404, { 'content-type': 'text/html' });
    response.end(url === path ? readFileSync(builtPage) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}${path}`, strays, close: () => server.close() };
}
