import type { ApiSymbol } from '../model.ts';
import type { Binding, Scope } from '../modules/scope.ts';
import { isImplicit, renamed } from '../symbols.ts';
import { asClass } from './declarations.ts';
import { isFunction } from './members.ts';
import type { Reading } from './signatures.ts';

/** Adds what is assigned to `name.x` and `name.prototype.x`. */
export function withAttached(
  reading: Reading,
  scope: Scope,
  name: string,
  symbol: ApiSymbol,
  follow: (bindings: Binding[]) => ApiSymbol[],
): ApiSymbol {
  if (scope.attached.size === 0) return symbol;
  const assignedTo = (owner: string): ApiSymbol[] =>
    [...(scope.attached.get(owner) ?? [])].flatMap(([key, bindings]) =>
      follow(bindings).map((each) => renamed(each, key)),
    );
  const [statics, methods] = [assignedTo(name), assignedTo(`${name}.prototype`)];
  if (statics.length + methods.length === 0 || symbol.kind === 'interface' || symbol.kind === 'type') return symbol;
  const declared = scope.locals
    .get(name)
    ?.flatMap((binding) => ('node' in binding && isFunction(binding.node) ? binding.node : []))[0];
  const owner = methods.length > 0 && symbol.kind === 'function' ? asClass(reading, symbol, declared) : symbol;
  const asMember = (each: ApiSymbol, modifiers: string[]): ApiSymbol => ({
    ...each,
    kind:
      owner.kind !== 'class'
        ? each.kind
        : each.kind === 'function'
          ? 'method'
          : each.kind === 'constant'
            ? 'property'
            : each.kind,
    modifiers: [
      ...(owner.kind === 'class' ? modifiers : []),
      ...(each.name.startsWith('_') && !each.description ? ['private'] : []),
    ],
  });
  // `name.default = name` and the like only serve other module systems.
  const others = statics.filter((each) => each.name !== 'default' && each.name !== name);
  return {
    ...owner,
    value: undefined,
    members: [
      ...owner.members,
      ...methods
        .filter(({ name: key }) => !owner.members.some((each) => each.name === key && !isImplicit(each)))
        .map((each) => asMember(each, [])),
      ...others.map((each) => asMember(each, ['static'])),
    ],
  };
}
