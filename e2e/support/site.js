// Serves dist/ on loopback as a plain file host would: under a sub-path, with no special headers.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const dist = new URL("../../dist/", import.meta.url);
const base = "/some/sub-path/";
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

export async function serve() {
  const site = {
    /** Gives a file's bytes, or nothing for a 404. Tests replace it to damage or update the site. */
    file: (name) => site.original(name),
    original: (name) => readFile(new URL(name, dist)).catch(() => undefined),
    types: { ...types },
    /** The address that the site has moved to, if it has. */
    redirect: undefined,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    if (site.redirect) return void response.writeHead(301, { Location: site.redirect + pathname.slice(base.length) }).end();
    const name = pathname.slice(base.length) || "index.html";
    const bytes = pathname.startsWith(base) ? await site.file(name) : undefined;
    response.writeHead(bytes ? 200 : 404, { "Content-Type": site.types[extname(name)] ?? "application/octet-stream" }).end(bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.url = `http://127.0.0.1:${server.address().port}${base}`;
  return site;
}
