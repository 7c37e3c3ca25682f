import type { Data, DocumentContext } from '../base/contract.ts';
import { warning } from '../base/diagnostics.ts';
import { Call, type Session } from '../helpers/context.ts';
import { createGruntObject } from '../helpers/grunt-object.ts';
import { registerHelpers } from '../helpers/index.ts';
import { createUnderscore } from '../helpers/underscore.ts';
import { Clock } from '../project/clock.ts';
import type { Files } from '../project/files.ts';
import type { Project } from '../project/project.ts';
import { type Variables, projectVariables } from '../project/variables.ts';
import { Renderer } from '../template/renderer.ts';
import { Live, createScope } from '../template/scope.ts';
import type { Job } from './job.ts';

export function createSession(project: Project, job: Job, path: string, files: Files): Session {
  const helpers = registerHelpers(project.layers);
  const renderer = new Renderer(() => [...helpers.keys()]);
  const partials = (job.partials ?? []).map((file) => files.resolve(file));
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
export function documentVariables(session: Session, job: Job, frontMatter: Data): Variables {
  const data = projectVariables(session.project, frontMatter, session.files, session.clock);
  const callable = Object.entries(session.project.metadata).flatMap(([name, value]) =>
    typeof value === 'function' && !(name in frontMatter) ? [[name, () => asHelper(session, name, value)]] : [],
  );
  const toc = session.helpers.get('toc');
  return {
    ...data,
    ...(Object.fromEntries(callable) as Variables),
    grunt: () => createGruntObject(session, job.grunt),
    Date: () => session.clock.dateConstructor(),
    toc: () => new Live(() => toc && Call.invoke(session, toc, [])),
    _: () => createUnderscore(session, job.grunt?.util._),
  };
}

/** A function in the metadata is called as helpers are: once for each use, and awaited. */
function asHelper(session: Session, name: string, original: Function): Function {
  return new Proxy(original, {
    apply: (target, receiver: unknown, args: unknown[]) =>
      Call.invoke(
        session,
        { name, owner: {}, helper: (...given: unknown[]): unknown => target.apply(receiver, given) },
        args,
      ),
  });
}

export function documentContext({ project, files, path }: Session, variables: Variables): DocumentContext {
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
