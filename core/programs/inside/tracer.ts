/** Watches what a program takes from outside itself. */
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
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
const OPAQUE = ['sqlite', 'wasi'];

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

const refusal = (reporter: Reporter, what: string) => (): void => reporter.send('unaccountable', what);

/** Loading these would add a tenth to a short program, so each is watched only once the program may use it. */
const COSTLY: Record<string, (reporter: Reporter) => void> = {
  child_process(reporter) {
    const childProcess = process.getBuiltinModule('node:child_process');
    spy(childProcess.ChildProcess.prototype, 'spawn', refusal(reporter, 'a process'));
    for (const name of ['spawnSync', 'execSync', 'execFileSync'])
      spy(childProcess, name, refusal(reporter, 'a process'));
  },
  dgram(reporter) {
    spy(process.getBuiltinModule('node:dgram').Socket.prototype, 'bind', refusal(reporter, 'a socket'));
  },
  'internal/dns/promises'(reporter) {
    const { promises } = process.getBuiltinModule('node:dns');
    traceLookups(reporter, [promises, promises.Resolver.prototype]);
  },
  dns(reporter) {
    const dns = process.getBuiltinModule('node:dns');
    traceLookups(reporter, [dns, dns.Resolver.prototype]);
  },
  'internal/fs/promises': (reporter) => traceFiles(reporter, fs.promises, ['']),
};
/** Code that matches may use one of them, or import modules whose code we do not see. */
const MAY_USE_COSTLY = /child_process|cluster|dgram|dns|promises|Stream|import|export[\s{*]/;

const loadedBuiltIns = (): string[] => (process as unknown as { moduleLoadList: string[] }).moduleLoadList;
const isLoaded = (name: string): boolean => loadedBuiltIns().includes(`NativeModule ${name}`);

export class Tracer {
  readonly #reporter: Reporter;
  readonly #unwatched = new Set(Object.keys(COSTLY));

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  start(): void {
    const reporter = this.#reporter;
    // Not imported, since a program that is not traced would load them too.
    const net = process.getBuiltinModule('node:net');
    const diagnosticsChannel = process.getBuiltinModule('node:diagnostics_channel');
    traceFiles(reporter, fs, ['', 'Sync']);
    spy(net.Socket.prototype, 'connect', refusal(reporter, 'a socket'));
    spy(net.Server.prototype, 'listen', refusal(reporter, 'a socket'));
    for (const name of ['dlopen', 'execve', 'loadEnvFile']) spy(process, name, refusal(reporter, `process.${name}`));
    // Unlike the event on `process`, this is told at once, so our own threads start in silence.
    diagnosticsChannel.subscribe('worker_threads', refusal(reporter, 'a worker'));
    for (const name of ['register', 'registerHooks']) spy(Module, name, refusal(reporter, 'a loader of its own'));
    process.on('exit', () => {
      if ([...OPAQUE, ...this.#unwatched].some(isLoaded)) reporter.send('unaccountable', 'a built-in module');
    });
    traceEnvironment(reporter);
    this.#watch([...this.#unwatched].filter(isLoaded));
  }

  /** Call it before `source` runs. Without one, anything may run. */
  prepareFor(source?: string): void {
    if (this.#unwatched.size > 0 && (source === undefined || MAY_USE_COSTLY.test(source)))
      this.#watch([...this.#unwatched]);
  }

  #watch(names: string[]): void {
    this.#reporter.silently(() => {
      for (const name of names) {
        this.#unwatched.delete(name);
        COSTLY[name]?.(this.#reporter);
      }
      syncBuiltinESMExports();
    });
  }
}

function traceLookups(reporter: Reporter, owners: object[]): void {
  for (const owner of owners) {
    const names = Object.getOwnPropertyNames(owner).filter((name) => /^(?:lookup|resolve|reverse)/.test(name));
    for (const name of names) spy(owner, name, refusal(reporter, 'a name lookup'));
  }
}

function traceFiles(reporter: Reporter, owner: object, suffixes: string[]): void {
  const each = (name: string, notice: (file: string, options: unknown) => void): void => {
    const onCall = (file: unknown, options: unknown): void => {
      const absolute = pathOf(file);
      if (absolute !== undefined) notice(absolute, options);
    };
    for (const suffix of suffixes) spy(owner, name + suffix, onCall);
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
