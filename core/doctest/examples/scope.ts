/** Gives each example what the examples above it have imported. */
import { toText } from '../../base/values.ts';
import { withoutScope } from '../../package/computed.ts';
import type { TestedPage } from '../page.ts';
import { type Example, examplesOf } from './example.ts';
import { type Fragment, parseFragment } from './fragment.ts';
import { type Binding, bindingsOf, declaredNames, usedNames } from './syntax-tree.ts';

export interface ScopedExample extends Example {
  fragment: Fragment;
  /** The names that it uses and does not declare. */
  free: FreeName[];
}

export interface FreeName {
  name: string;
  /** The latest import of this name in an earlier example. */
  imported?: Binding;
  /** An earlier example has a variable of this name, which may be what is meant rather than the import or an export. */
  wasVariable: boolean;
}

/** Such an import is for Deno or a browser, and usually stands beside one for Node. */
export function isRemote({ specifier }: Binding): boolean {
  return /^(?:https?|npm|jsr):/.test(specifier);
}

/** Only the examples up to the last wanted one are parsed. */
export function scopedExamples(page: TestedPage, wants: (example: Example) => boolean): ScopedExample[] {
  const examples = examplesOf(page);
  const imports = new Map<string, Binding>();
  const variables = new Set<string>();
  return examples.slice(0, examples.findLastIndex(wants) + 1).flatMap((example) => {
    const isWanted = wants(example);
    if (!isWanted && !/\b(?:import|require|const|let|var)\b/.test(example.code)) return [];
    const fragment = parseFragment(example.code, example.language);
    const { statements } = fragment;
    const declared = new Set(statements.flatMap(declaredNames));
    const free = [...new Set(isWanted ? statements.flatMap(usedNames) : [])]
      .filter((name) => !declared.has(name))
      .map((name) => ({ name, imported: imports.get(name), wasVariable: variables.has(name) }));
    for (const statement of statements) {
      const bindings = bindingsOf(statement).filter((binding) => !isRemote(binding));
      for (const binding of bindings) {
        imports.set(binding.name, binding);
        variables.delete(binding.name);
      }
      if (statement.type === 'VariableDeclaration' && bindingsOf(statement).length === 0)
        for (const name of declaredNames(statement)) variables.add(name);
    }
    return isWanted ? { ...example, fragment, free } : [];
  });
}

/** What examples call the package itself: `queryString` for `query-string`. */
export function variableFor(packageName: unknown): string {
  return withoutScope(toText(packageName)).replace(/[^\w$]+(.?)/g, (_all, letter: string) => letter.toUpperCase());
}
