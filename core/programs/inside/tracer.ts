/** Watches what a program takes from outside itself. */
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import diagnosticsChannel from 'node:diagnostics_channel';
import dns from 'node:dns';
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Reporter } from './reporter.ts';
import type { Aspect } from './settings.ts';

const READS: Record<Aspect, string[]> = {
  content: ['readFile', 'openAsBlob'],
  entries: ['readdir', 'opendir'],
  stats: ['stat', 'lstat'],
  presence: ['exists', 'access', 'realpath', 'readlink'],
};
/** A cached run would leave out the effects of these, or miss what they saw. */
const UNTRACEABLE =
  'appendFile chmod chown copyFile cp glob link mkdir mkdtemp rename rm rmdir statfs symlink truncate unlink utimes watch watchFile writeFile';
/** Modules whose native code reads files where we cannot see it. */
const OPAQUE = /^NativeModule (?:sqlite|wasi)$/;

function spy(owner: object, name: string, notice: (...args: unknown[]) => void): void {
  const original: unknown = Reflect.get(owner, name);
  if (typeof original !== 'function') return;
  const apply = (target: Function, receiver: unknown, args: unknown[]): unknown => {
    notice(...args);
    return Reflect.apply(target, receiver, args);
  };
  Reflect.set(owner, name, new Proxy(original, { apply }));
}

function pathOf(file: unknown): string | undefined {
  if (file instanceof URL) return file.protocol === 'file:' ? fileURLToPath(file) : undefined;
  return typeof file === 'string' || Buffer.isBuffer(file) ? path.resolve(file.toString()) : undefined;
}

export function trace(reporter: Reporter): void {
  traceFiles(reporter);
  const refuse = (what: string) => (): void => reporter.send('unaccountable', what);
  spy(childProcess.ChildProcess.prototype, 'spawn', refuse('a process'));
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) spy(childProcess, name, refuse('a process'));
  spy(net.Socket.prototype, 'connect', refuse('a socket'));
  spy(net.Server.prototype, 'listen', refuse('a socket'));
  spy(dgram.Socket.prototype, 'bind', refuse('a socket'));
  for (const owner of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype]) {
    const names = Object.getOwnPropertyNames(owner).filter((name) => /^(?:lookup|resolve|reverse)/.test(name));
    for (const name of names) spy(owner, name, refuse('a name lookup'));
  }
  for (const name of ['dlopen', 'execve', 'loadEnvFile']) spy(process, name, refuse(`process.${name}`));
  // Unlike the event on `process`, this is told at once, so our own threads start in silence.
  diagnosticsChannel.subscribe('worker_threads', refuse('a worker'));
  for (const name of ['register', 'registerHooks']) spy(Module, name, refuse('a loader of its own'));
  process.on('exit', () => {
    if ((process as unknown as { moduleLoadList: string[] }).moduleLoadList.some((entry) => OPAQUE.test(entry)))
      refuse('native code')();
  });
  traceEnvironment(reporter);
  syncBuiltinESMExports();
}

function traceFiles(reporter: Reporter): void {
  const each = (name: string, notice: (file: string, options: unknown) => void): void => {
    const onCall = (file: unknown, options: unknown): void => {
      const absolute = pathOf(file);
      if (absolute !== undefined) notice(absolute, options);
    };
    for (const form of [name, `${name}Sync`]) spy(fs, form, onCall);
    spy(fs.promises, name, onCall);
  };
  for (const [aspect, names] of Object.entries(READS) as [Aspect, string[]][]) {
    for (const name of names) {
      each(name, (file, options) => {
        if ((options as { recursive?: boolean } | null | undefined)?.recursive)
          reporter.send('unaccountable', 'a recursive listing');
        reporter.send(aspect, file);
      });
    }
  }
  each('open', (file, flags) => {
    const writes = typeof flags === 'number' ? (flags & 3) !== 0 : typeof flags === 'string' && /[wa+]/.test(flags);
    if (writes) reporter.send('unaccountable', 'fs.open');
    else reporter.send('content', file);
  });
  for (const name of UNTRACEABLE.split(' ')) each(name, () => reporter.send('unaccountable', `fs.${name}`));
}

function traceEnvironment(reporter: Reporter): void {
  const noted = <Value>(name: string | symbol, value: Value): Value => {
    if (typeof name === 'string') reporter.send('variable', name);
    return value;
  };
  process.env = new Proxy(process.env, {
    get: (target, name) => noted(name, Reflect.get(target, name)),
    has: (target, name) => noted(name, Reflect.has(target, name)),
    getOwnPropertyDescriptor: (target, name) => noted(name, Reflect.getOwnPropertyDescriptor(target, name)),
    set: (target, name, value) => Reflect.set(target, name, value),
    ownKeys(target) {
      reporter.send('environment');
      return Reflect.ownKeys(target);
    },
  });
}
