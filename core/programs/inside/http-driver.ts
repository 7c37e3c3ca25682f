/** The program behind `_.http`: loads the user's module, makes one request to it, and reports the response. */
import { once } from 'node:events';
import net from 'node:net';
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { type HttpRequest, exchange, serverFor } from '../exchange.ts';
import { Reporter } from './reporter.ts';

/** A module that listens by itself would take its usual port, on every interface. */
function confineServers(onListen: (listening: Promise<net.Server>) => void): void {
  // oxlint-disable-next-line typescript/unbound-method
  const { listen } = net.Server.prototype;
  net.Server.prototype.listen = function (this: net.Server, ...args: unknown[]) {
    onListen(once(this, 'listening').then(() => this));
    return Reflect.apply(listen, this, [
      0,
      '127.0.0.1',
      ...args.filter((each) => typeof each === 'function'),
    ]) as net.Server;
  };
}

async function main(file: string): Promise<void> {
  const request = (await json(process.stdin)) as HttpRequest;
  const started: Promise<net.Server>[] = [];
  // It may listen only once it is ready. If it runs out of work first, it never will.
  const first = new Promise<net.Server | undefined>((resolve) => {
    confineServers((listening) => {
      started.push(listening);
      resolve(listening);
    });
    process.once('beforeExit', () => resolve(undefined));
  });
  const loaded: unknown = await import(pathToFileURL(file).href);
  await Promise.all(started);
  const server = (await serverFor(loaded)) ?? (await first);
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

void main(process.argv.splice(2)[0] ?? '');
