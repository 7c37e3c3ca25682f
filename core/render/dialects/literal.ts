/** What a `*.t.md` template sees. */
import path from 'node:path';
import { copyInOrder } from '../../base/containers.ts';
import { fail } from '../../base/diagnostics.ts';
import { kindOf, once, textOrField, toText } from '../../base/values.ts';
import type { Variables } from '../../config/variables.ts';
import { licenseNames, withoutScope } from '../../package/computed.ts';
import { entryPoints, isScript, resolveScript } from '../../package/entry-points.ts';
import { parseRepository } from '../../package/repository.ts';
import { type MainFunction, NO_FUNCTION, readMainFunction } from '../../reference/reader/main-function.ts';
import { literal } from '../../template/literal.ts';
import type { Call } from '../call.ts';
import type { Dialect, DocumentState } from '../state.ts';
import { asCall, inlineFile } from './inline-file.ts';

export const literalDialect: Dialect = {
  syntax: literal,
  variables(state, file) {
    const computed = Object.entries(facts(state)).filter(([name]) => !(name in state.project.metadata));
    return {
      ...functions(state, path.dirname(file)),
      ...Object.fromEntries(computed.map(([name, compute]) => [name, () => copyInOrder(compute())])),
    };
  },
};

function facts(state: DocumentState): Variables {
  const { name, repository } = state.merged;
  const segments = withoutScope(name).split('.').filter(Boolean);
  const main = once(() => mainFunction(state));
  return {
    license: () => licenseNames(state.merged).join(', '),
    repository: () =>
      (typeof repository === 'string' && parseRepository(repository)?.url) || textOrField(repository, 'url'),
    npmjs: () => 'https://www.npmjs.com/package/',
    segments: () => segments,
    namespaces: () => segments.map((_segment, index) => segments.slice(0, index + 1).join('.')),
    ...Object.fromEntries(Object.keys(NO_FUNCTION).map((key) => [key, () => main()[key as keyof MainFunction]])),
  };
}

function mainFunction({ files, project: { manifest } }: DocumentState): MainFunction {
  const file =
    resolveScript(files, files.resolve(toText(manifest.main) || 'index')) ?? entryPoints(files, manifest)[0]?.files[0];
  return file && isScript(file) ? readMainFunction(files.name(file), files.read(file)) : NO_FUNCTION;
}

function functions(state: DocumentState, folder: string): Variables {
  const { files } = state;
  const isFile = (file: string): boolean => files.kind(file) === 'file';
  // From the root template's folder, or else from that of the file which asks.
  const templateAt = ({ site }: Call, given: unknown): string => {
    const asker = site.frame.chain.findLast((frame) => frame.path)?.path;
    const candidates = [folder, path.dirname(asker ?? folder)].map((base) => files.resolve(base, toText(given)));
    return candidates.find(isFile) ?? files.resolve(folder, toText(given));
  };
  const all: Record<string, (call: Call, ...args: unknown[]) => unknown> = {
    include: (call, file) => call.read(toText(file)),
    canInclude: (call, file) => call.files.kind(toText(file)) === 'file',
    expand: (call, file) => inlineFile(call, templateAt(call, file), literal),
    canExpand: (call, file) => isFile(templateAt(call, file)),
    join: (call, template, source, separator, keys) =>
      entriesOf(source, keys)
        .map(([key, value], i) => call.render(toText(template), { key, value, i }, literal))
        .join(toText(separator ?? ',')),
  };
  return Object.fromEntries(
    Object.entries(all).map(([name, work]) => [
      name,
      () =>
        (...args: unknown[]) =>
          asCall(state, name, args, (call) => work(call, ...args)),
    ]),
  );
}

function entriesOf(source: unknown, keys: unknown): [key: unknown, value: unknown][] {
  if (source === undefined || source === null)
    fail('bad-argument', `join needs something to join, but got ${kindOf(source)}.`);
  const entries: Map<unknown, unknown> =
    source instanceof Map ? source : new Map(Object.entries(itemsOf(source) ?? source));
  if (keys === undefined || keys === null) return [...entries];
  const wanted = itemsOf(keys) ?? fail('bad-argument', `The keys of join must be a list, but are ${kindOf(keys)}.`);
  return wanted.map((key) => [key, entries.get(source instanceof Map ? key : toText(key))]);
}

interface Enumerator {
  moveNext(): boolean;
  current: unknown;
}

/** The items of an iterable, or of an object with `getEnumerator()`. */
function itemsOf(source: {}): unknown[] | undefined {
  if (Symbol.iterator in Object(source)) return [...(source as Iterable<unknown>)];
  const enumerator = (source as { getEnumerator?(): Enumerator }).getEnumerator?.();
  if (!enumerator) return undefined;
  const items: unknown[] = [];
  while (enumerator.moveNext()) items.push(enumerator.current);
  return items;
}
