import { Clock } from '../base/clock.ts';
import type { Data, DocumentContext } from '../base/contract.ts';
import { warning } from '../base/diagnostics.ts';
import type { Project } from '../config/project.ts';
import { type Variables, projectVariables } from '../config/variables.ts';
import type { Files } from '../files/files.ts';
import { registerHelpers } from '../helpers/index.ts';
import { type DocumentState, HelperCall } from './call.ts';
import { createGruntObject } from './grunt-object.ts';
import { Renderer } from './renderer.ts';
import { Live, createScope } from './scope.ts';
import { createUnderscore } from './underscore.ts';

export function createDocumentState(project: Project, path: string, files: Files): DocumentState {
  const helpers = registerHelpers(project.layers);
  const renderer = new Renderer(() => [...helpers.keys()]);
  const partials = (project.host.partials ?? []).map((file) => files.resolve(file));
  return {
    project,
    path,
    files,
    clock: new Clock(),
    renderer,
    helpers,
    partials,
    frontMatter: {},
    merged: {},
    draft: undefined,
    stores: new Map(),
  };
}

/** Every name that a document's template can use. */
export function documentVariables(state: DocumentState, frontMatter: Data): Variables {
  const data = projectVariables(state.project, frontMatter, state.files, state.clock);
  const callable = Object.entries(state.project.metadata).flatMap(([name, value]) =>
    typeof value === 'function' && !(name in frontMatter) ? [[name, () => asHelper(state, name, value)]] : [],
  );
  const toc = state.helpers.get('toc');
  return {
    ...data,
    ...(Object.fromEntries(callable) as Variables),
    grunt: () => createGruntObject(state, state.project.host.grunt),
    Date: () => state.clock.dateConstructor(),
    toc: () => new Live(() => toc && HelperCall.invoke(state, toc, [])),
    _: () => createUnderscore(state, state.project.host.grunt?.util._),
  };
}

/** A function in the metadata is called as helpers are: once for each use, and awaited. */
function asHelper(state: DocumentState, name: string, original: Function): Function {
  return new Proxy(original, {
    apply: (target, receiver: unknown, args: unknown[]) =>
      HelperCall.invoke(
        state,
        { name, owner: {}, helper: (...given: unknown[]): unknown => target.apply(receiver, given) },
        args,
      ),
  });
}

export function documentContext({ project, files, path }: DocumentState, variables: Variables): DocumentContext {
  const output = files.name(path);
  const { _: _underscore, toc: _toc, ...data } = variables;
  return {
    root: files.root,
    output,
    data: createScope(undefined, data),
    read: (file) => files.read(file),
    warn: (message) => project.warnings.add(warning('stage', message, { file: output })),
  };
}
