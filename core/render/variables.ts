/** Every name that a document's templates and stages can use. */
import { copyData, isReference } from '../base/containers.ts';
import type { Data } from '../base/contract.ts';
import { type Variables, projectVariables } from '../config/variables.ts';
import { createGruntObject } from './grunt-object.ts';
import { invoke } from './invoke.ts';
import { Live, createScope } from './scope.ts';
import type { DocumentState } from './state.ts';
import { createUnderscore } from './underscore.ts';

/** A pass's own copy of data that lasts longer than the pass. Functions in it are called as helpers are. */
export function imported(state: DocumentState, name: string, value: unknown): unknown {
  const { journal } = state.passes;
  if (typeof value === 'function') return journal.objects.standInFor(value, name);
  return isReference(value) ? journal.read(`variable ${journal.identify(value)}`, () => value) : value;
}

function mapped(variables: Variables, change: (value: unknown, name: string) => unknown): Variables {
  const changed = Object.create(null) as Variables;
  for (const name of Object.keys(variables)) changed[name] = () => change(variables[name]?.(), name);
  return changed;
}

function dataVariables(state: DocumentState, frontMatter: Data): Variables {
  return projectVariables(state.project, frontMatter, state.files, state.clock);
}

export function documentVariables(state: DocumentState, frontMatter: Data): Variables {
  const toc = state.helpers.get('toc');
  const data = mapped(dataVariables(state, frontMatter), (value, name) => imported(state, name, value));
  return Object.assign(data, {
    grunt: () => createGruntObject(state),
    Date: () => state.clock.dateConstructor(),
    toc: () => new Live(() => toc && invoke(state, toc, [])),
    _: () => createUnderscore(state),
  });
}

/** A stage runs outside the passes, so it gets plain copies. */
export function stageData(state: DocumentState): Data {
  return createScope(null, {
    ...mapped(dataVariables(state, state.frontMatter), (value) => copyData(value)),
    grunt: () => createGruntObject(state),
    Date: () => state.clock.dateConstructor(),
  });
}
