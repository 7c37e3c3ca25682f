/** One request to a handler or server, on a free loopback port. */
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';
import { LIMITS } from '../base/limits.ts';

export interface HttpRequest {
  method?: string;
  path?: string;
  headers?: Record<string, string>;
  /** Text is sent as it is, URLSearchParams as a form, and anything else as JSON. */
  body?: unknown;
}

export interface HttpResponse {
  status: number;
  statusText: string;
  headers: [name: string, value: string][];
  body: Buffer;
  /** The host and port that it came from. */
  address: string;
}

const LOOPBACK = '127.0.0.1';

/** With its defaults filled in, and its body as text. */
export function completeRequest({
  method = 'GET',
  path = '/',
  headers = {},
  body,
}: HttpRequest): Required<HttpRequest> & { body: string } {
  const isForm = body instanceof URLSearchParams;
  const isJson = body !== undefined && typeof body !== 'string' && !isForm;
  const type = isForm ? 'application/x-www-form-urlencoded' : isJson && 'application/json';
  const hasType = Object.keys(headers).some((name) => name.toLowerCase() === 'content-type');
  return {
    method: method.toUpperCase(),
    path: `${path.startsWith('/') ? '' : '/'}${path}`.replace(/[^!-~]+/g, encodeURI),
    headers: type && !hasType ? { ...headers, 'Content-Type': type } : headers,
    body: isJson ? JSON.stringify(body) : ((body as string | URLSearchParams | undefined)?.toString() ?? ''),
  };
}

/** A server that was not listening is closed again; one that was is left as it is. */
export async function exchange(app: unknown, request: HttpRequest, signal?: AbortSignal): Promise<HttpResponse> {
  const server = await serverFor(app);
  if (!server) throw new TypeError('Expected a request handler or an HTTP server.');
  const wasListening = server.listening;
  if (!wasListening) await once(server.listen(0, LOOPBACK), 'listening');
  try {
    const { address, port } = server.address() as net.AddressInfo;
    return await send(address === '::1' ? address : LOOPBACK, port, request, signal);
  } finally {
    if (!wasListening) {
      (server as http.Server).closeAllConnections?.();
      await once(server.close(), 'close');
    }
  }
}

async function send(host: string, port: number, request: HttpRequest, signal?: AbortSignal): Promise<HttpResponse> {
  const { body, ...head } = completeRequest(request);
  const length = body === '' ? {} : { 'Content-Length': Buffer.byteLength(body) };
  const outgoing = http
    .request({ ...head, headers: { ...length, ...head.headers }, host, port, agent: false, signal })
    .end(body);
  const [incoming] = (await once(outgoing, 'response')) as [http.IncomingMessage];
  const { statusCode = 0, statusMessage = '', rawHeaders } = incoming;
  const headers = rawHeaders.flatMap((name, index): [string, string][] =>
    index % 2 ? [] : [[name, rawHeaders[index + 1] ?? '']],
  );
  return {
    status: statusCode,
    statusText: statusMessage,
    headers,
    body: decompressed(await buffer(incoming), incoming.headers['content-encoding']),
    address: `${host}:${port}`,
  };
}

function decompressed(body: Buffer, encoding = ''): Buffer {
  if (body.length === 0 || !/^(?:gzip|deflate|br)$/i.test(encoding)) return body;
  const zlib = process.getBuiltinModule('node:zlib');
  const limit = { maxOutputLength: LIMITS.programBytes };
  return /^br$/i.test(encoding) ? zlib.brotliDecompressSync(body, limit) : zlib.unzipSync(body, limit);
}

/** Knows plain handlers and Express, servers, Koa, Fastify, `fetch` handlers, and modules that export one of these. */
export async function serverFor(given: unknown, depth = 0): Promise<net.Server | undefined> {
  const app = (await given) as Record<string, unknown> | undefined;
  if (app instanceof net.Server) return app;
  if (typeof app === 'function') return http.createServer(app);
  if (typeof app !== 'object' || app === null || depth > 2) return undefined;
  if (typeof app.callback === 'function') return http.createServer(app.callback() as http.RequestListener);
  if (typeof app.ready === 'function') await app.ready();
  if (typeof app.fetch === 'function') return http.createServer(fetchListener(app.fetch.bind(app) as Fetch));
  for (const key of ['default', 'server', 'app', 'handler']) {
    const server = await serverFor(app[key], depth + 1);
    if (server) return server;
  }
  return undefined;
}

type Fetch = (request: Request) => Response | Promise<Response>;

function fetchListener(handle: Fetch): http.RequestListener {
  const serve = async (incoming: http.IncomingMessage, outgoing: http.ServerResponse): Promise<void> => {
    const body = await buffer(incoming);
    const init = {
      method: incoming.method,
      headers: incoming.headers as Record<string, string>,
      body: body.length > 0 ? body : null,
    };
    const response = await handle(new Request(`http://${incoming.headers.host}${incoming.url}`, init));
    outgoing.writeHead(response.status, [...response.headers].flat()).end(Buffer.from(await response.arrayBuffer()));
  };
  return (incoming, outgoing) => void serve(incoming, outgoing);
}
