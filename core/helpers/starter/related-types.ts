/** The members that a symbol has by way of its types: its own, its options, and those of its result. */
import type { Data } from '../../base/contract.ts';
import { isRecord } from '../../base/values.ts';
import type { ApiParameter, ApiSignature, ApiSymbol } from '../../reference/model.ts';
import { ownParameters } from '../../reference/notation.ts';
import { isType } from '../../reference/symbols.ts';
import { instantiatedSignature, withoutBrackets } from '../../reference/type-text.ts';
import { isValue } from './kinds.ts';
import type { MainExport } from './main-export.ts';

const OPTIONS = /^_*(?:o|cfg|conf|settings|params|props|\w*(?:[oO]pt(?:ion)?s?|[cC]onfig))_*$/;

/** The project's types that the text names at its top level, such as `A` and `B` of `Promise<A | B<C>>`. */
function typesNamed({ lookUp, publicOnly }: MainExport, type: string | undefined, at: ApiSymbol): ApiSymbol[] {
  const bare = (type ?? '').replace(/^(?:Promise|Readonly)<(.*)>$/, '$1').replaceAll('[]', ' list');
  return withoutBrackets(bare)
    .split(/[|&]/)
    .map((part) => /^\s*([\w$.]*[a-zA-Z\d$])_?\s*$/.exec(part)?.[1])
    .flatMap((name) => (name && lookUp.named(name, at.file)) || [])
    .map((found) => ({ ...found, members: publicOnly(found.members) }));
}

/** What can be reached through the symbol, with what its type adds. Of a class, that includes the instance's. */
export function membersOf(exported: MainExport, symbol: ApiSymbol): ApiSymbol[] {
  const typed = typesNamed(exported, symbol.type, symbol).flatMap(({ members }) => members);
  const all = [...symbol.members, ...typed].filter(
    (member) =>
      isValue(member) && member.kind !== 'constructor' && ![symbol.name, '()', 'default'].includes(member.name),
  );
  const firsts = new Map(all.toReversed().map((member) => [member.name, member]));
  return all.filter((member) => firsts.get(member.name) === member).map((member) => withCalls(exported, member));
}

/** To a reader, a property whose type can be called is a method. */
function withCalls({ lookUp }: MainExport, member: ApiSymbol): ApiSymbol {
  const signatures = member.type && member.signatures.length === 0 ? lookUp.calls(member.type, member.file) : [];
  return signatures.length > 0 ? { ...member, kind: 'method', signatures } : member;
}

/** A class is called through its constructor, which it may inherit. */
export function callsOf(exported: MainExport, symbol: ApiSymbol): ApiSignature[] {
  return symbol.kind === 'class' ? (constructorOf(exported, symbol)?.signatures ?? []) : symbol.signatures;
}

export function constructorOf({ lookUp }: MainExport, symbol: ApiSymbol): ApiSymbol | undefined {
  const isConstructor = ({ kind }: ApiSymbol): boolean => kind === 'constructor';
  const base = symbol.extends?.[0]?.replace(/<.*/s, '') ?? '';
  return symbol.members.find(isConstructor) ?? lookUp.named(base, symbol.file)?.members.find(isConstructor);
}

function isOptions({ name, type = '' }: ApiParameter): boolean {
  return OPTIONS.test(name) || /(?:Options|Opts|Config)\b/.test(type);
}

/** The fields of an object of options, by its type in TypeScript or its `@typedef`. */
function fieldsOf(exported: MainExport, type: string, at: ApiSymbol): ApiSymbol[] {
  const typed = exported.publicOnly(exported.lookUp.fields(type, at.file));
  const fields = typed.length > 0 ? typed : (typesNamed(exported, type, at).find(isType)?.members ?? []);
  return fields.filter(({ name, kind }) => name !== '()' && kind !== 'constructor');
}

/** The options that a call takes by its types. Of several overloads, the last is the most general. */
export function typedOptionsOf(exported: MainExport, symbol: ApiSymbol): ApiSymbol[] {
  const signatures = callsOf(exported, symbol).map((each) => instantiatedSignature(each));
  // A plugin's type often only names its options, as in `PluginCreator<Options>`.
  const aliased = (): string => typesNamed(exported, symbol.type, symbol)[0]?.type ?? symbol.type ?? '';
  const written = signatures.toReversed().flatMap((signature) =>
    ownParameters(signature).flatMap(({ type = '', ...parameter }) => {
      const generics = `${signature.typeParameters}${symbol.typeParameters}`;
      const bound = /^\w+$/.test(type) && new RegExp(`\\b${type} extends ([\\w.]+)`).exec(generics)?.[1];
      return isOptions({ ...parameter, type: bound || type }) ? bound || type : [];
    }),
  );
  const types = signatures.length > 0 ? written : (/(?<=<)[\w.]*Options\b/.exec(aliased()) ?? []);
  return types.map((type) => fieldsOf(exported, type, symbol)).find((fields) => fields.length > 0) ?? [];
}

/** A host's types may hide a plugin's parameters. Then the only exported type that is named for options serves. */
export function pluginOptionsOf(exported: MainExport): ApiSymbol[] {
  const { main, types } = exported;
  const taken = main ? typedOptionsOf(exported, main) : [];
  const [only, ...more] = [...types, ...(main?.members ?? [])].filter(
    (each) => isType(each) && each.name.endsWith('Options'),
  );
  return taken.length > 0 || !only || more.length > 0 ? taken : fieldsOf(exported, only.name, only);
}

/** A React component takes its props as a tag's attributes. */
export function isComponent({ peerDependencies, dependencies }: Data, symbol: ApiSymbol): boolean {
  const { kind, name, signatures } = symbol;
  const usesReact = [peerDependencies, dependencies].some((listed) => isRecord(listed) && 'react' in listed);
  if (!usesReact || !/^\p{Lu}/u.test(name)) return false;
  if (kind === 'class') return /Component\b/.test(symbol.extends?.[0] ?? '');
  return kind === 'function' && signatures.every((each) => ownParameters(each).length <= 2);
}

/** The object that a call gives, if it has methods. */
export function resultTypeOf(exported: MainExport, symbol: ApiSymbol): ApiSymbol | undefined {
  return typesNamed(exported, symbol.signatures[0]?.returns?.type, symbol).find(({ members }) =>
    members.some(({ name, signatures }) => name !== '()' && signatures.length > 0),
  );
}
