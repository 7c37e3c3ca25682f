/** The program behind `_.http`: loads the user's module, makes one request to it, and reports the response. */
import { once } from 'node:events';
import net from 'node:net';
import { pathToFileURL } from 'node:url';
import { type HttpRequest, exchange, serverFor } from '../exchange.ts';
import { Reporter } from './reporter.ts';

/** A module that listens by itself would take its usual port, on every interface. */
function confineServers(): Promise<net.Server>[] {
  const started: Promise<net.Server>[] = [];
  // oxlint-disable-next-line typescript/unbound-method
  const { listen } = net.Server.prototype;
  net.Server.prototype.listen = function (this: net.Server, ...args: unknown[]) {
    started.push(once(this, 'listening').then(() => this));
    return Reflect.apply(listen, this, [
      0,
      '127.0.0.1',
      ...args.filter((each) => typeof each === 'function'),
    ]) as net.Server;
  };
  return started;
}

async function main(file: string, request: HttpRequest): Promise<void> {
  const started = confineServers();
  const loaded: unknown = await import(pathToFileURL(file).href);
  const [listening] = await Promise.all(started);
  const server = (await serverFor(loaded)) ?? listening;
  if (!server) {
    console.error(
      'The module exports no request handler or server, as its default or as "app", "server" or "handler".',
    );
    process.exit(1);
  }
  const { body, ...head } = await exchange(server, request);
  new Reporter(true).send('result', { ...head, body: body.toString('base64') });
  // Its timers and connections would keep it running.
  process.exit(0);
}

const [file = '', request = ''] = process.argv.splice(2);
void main(file, JSON.parse(request) as HttpRequest);
