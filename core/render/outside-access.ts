/** How a template reaches the user's own functions and objects. */
import type { Data } from '../base/contract.ts';
import { ReadwrightError, messageOf } from '../base/diagnostics.ts';
import { Suspension } from '../base/suspension.ts';
import { namesIn } from '../base/values.ts';
import { pluginError } from '../config/plugins.ts';
import { isScope } from '../template/program.ts';
import { type Site, keyOfPlace } from './frame.ts';
import type { Renderer } from './renderer.ts';
import type { Passes } from './replay/passes.ts';
import type { Ask, PrintingTag } from './replay/recording.ts';
import type { OutsideAccess } from './replay/stand-ins.ts';

/** How stand-ins reach the user's functions and objects, from wherever the template is. */
export function outsideAccess(passes: Passes, renderer: Renderer): OutsideAccess {
  return {
    read(label, work) {
      if (!renderer.isRunning) return work();
      const key = `${keyOfPlace(renderer.here.place)} ${label}`;
      passes.current.throwIfStopped();
      return passes.journal.read(`${key}#${passes.current.count(key)}`, work);
    },
    act(label, name, args, work, code) {
      if (!renderer.isRunning) return work(args);
      const site = renderer.here;
      passes.current.throwIfStopped();
      // A function that is called by its bare name gets the template's variables as `this`.
      const scope = isScope(args[0]) ? args[0] : undefined;
      return explaining(renderer, name, undefined, () =>
        passes.journal.call({
          label: `${keyOfPlace(site.place)} ${label}`,
          place: site.place,
          name,
          args: scope ? args.with(0, undefined) : args,
          code,
          printed: scope && printingTagAt(site),
          context: scope,
          resume: (resumed) => renderer.resume(site, resumed),
          run: (sent, ask, current) => work(scope ? sent.with(0, variablesThrough(ask, current as () => Data)) : sent),
        }),
      );
    },
  };
}

export function printingTagAt(
  { tag, evaluation, frame }: Site,
  isPure?: PrintingTag['isPure'],
): PrintingTag | undefined {
  return tag && tag.kind !== 'code' && evaluation.isPrinted
    ? { code: tag.code, scope: frame.scope, isPure }
    : undefined;
}

/** The template sees the error as it was thrown. Only if it gets out is it said whose it was. */
export function explaining(renderer: Renderer, name: string, plugin: string | undefined, work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Suspension || error instanceof ReadwrightError || renderer.explanations.has(error))) {
      const message = `${name} failed: ${messageOf(error)}`;
      const failure = new ReadwrightError({ severity: 'error', code: 'helper', message }, error);
      renderer.explanations.set(error, plugin === undefined ? failure : pluginError(plugin, failure));
    }
    throw error;
  }
}

/** The template's variables as outside code sees them: each use is a request. */
export function variablesThrough(ask: Ask, scope: () => Data): Data {
  const get = (name: string | symbol): unknown =>
    typeof name === 'string' ? ask(`data.${name}`, [], () => scope()[name]) : undefined;
  const has = (name: string | symbol): boolean => ask(`data has ${String(name)}`, [], () => name in scope()) as boolean;
  return new Proxy({} as Data, {
    get: (_target, name) => get(name),
    has: (_target, name) => has(name),
    set: (_target, name, value) =>
      ask(`data.${String(name)}=`, [value], ([received]) => Reflect.set(scope(), name, received)) as boolean,
    // Copying all the variables is no use of the table of contents, which would make the helper run again.
    ownKeys: () => ask('data names', [], () => namesIn(scope()).filter((name) => name !== 'toc')) as string[],
    getOwnPropertyDescriptor: (_target, name) =>
      has(name) ? { get: () => get(name), enumerable: true, configurable: true } : undefined,
  });
}
