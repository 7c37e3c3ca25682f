/** Types as JSDoc typedefs, or as externs for the Closure compiler. */
import { escapeRegExp } from '../../base/values.ts';
import type { ApiSignature, ApiSymbol } from '../model.ts';
import { arrowNotation, itemOf, ownParameters } from '../notation.ts';
import { fullName } from '../symbols.ts';

export interface TypedefStyle {
  closure: boolean;
  /** Names keep their namespace. */
  namespace: boolean;
  noSuppress: boolean;
  skipNsDecl: boolean;
}

/** No line is blank, since a blank line ends a block, and no text can close the comment. */
function comment(lines: (string | false | undefined)[]): string[] {
  const all = lines
    .filter((line) => typeof line === 'string' && line !== '')
    .flatMap((line) => String(line).split('\n'));
  return all.length === 0 ? [] : ['/**', ...all.map((line) => ` * ${line.replaceAll('*/', '*\\/')}`.trimEnd()), ' */'];
}

function closureFunction(signature: ApiSignature): string {
  const parameters = ownParameters(signature).map(({ name, type = '*', optional, rest }) =>
    name === 'this' ? `this: ${type}` : rest ? `...${itemOf(type)}` : type + (optional ? '=' : ''),
  );
  const result = signature.returns?.type?.replace(/^Promise\b/, '!$&');
  return `function(${parameters.join(',')})${result && result !== 'void' ? `: ${result}` : ''}`;
}

function typeOf({ type, closureType, signatures: [signature], kind }: ApiSymbol, closure: boolean): string {
  if (!signature) return (closure ? closureType : undefined) ?? type ?? 'Object';
  return closure
    ? (closureType ?? closureFunction(signature))
    : `${kind === 'constructor' ? 'new ' : ''}${arrowNotation(signature)}`;
}

function describe({ description, value, modifiers }: ApiSymbol): string {
  const shown = value?.startsWith('"') ? (JSON.parse(value) as string) : value;
  return [description, value !== undefined && modifiers.includes('optional') && `Default \`${shown}\`.`]
    .filter(Boolean)
    .join(' ');
}

export function typedefLines(symbols: ApiSymbol[], { closure, namespace, noSuppress }: TypedefStyle): string[] {
  const keepsNamespace = closure || namespace;
  const prefixes = symbols.filter((symbol) => symbol.namespace && symbol.kind === 'import').map(fullName);
  // An import is known here by its last name alone.
  const local = (type: string): string =>
    keepsNamespace
      ? type
      : prefixes.reduce(
          (text, name) =>
            text.replace(new RegExp(`\\b${escapeRegExp(name)}\\b`, 'g'), name.slice(name.lastIndexOf('.') + 1)),
          type,
        );
  const definitions = symbols.map((symbol) => {
    const name = keepsNamespace ? fullName(symbol) : symbol.name;
    const properties = symbol.members
      .filter(({ modifiers }) => !modifiers.includes('static'))
      .map((member) => {
        const bare = member.modifiers.includes('optional')
          ? `[${member.name}${member.value === undefined ? '' : `=${member.value}`}]`
          : member.name;
        return `@prop {${local(typeOf(member, closure))}} ${bare} ${describe(member)}`;
      });
    const own = symbol.extends?.length ? name.replace(/[^.]*$/, '$$$&') : name;
    const typedef = (type: string, as: string): string => `@typedef {${type}} ${as} ${symbol.description}`;
    return [
      ...(name === symbol.name ? [] : [[typedef(name, symbol.name)]]),
      ...(own === name
        ? []
        : [[typedef([own, ...(symbol.extends ?? []).map((base) => local(base.replace(/^!/, '')))].join(' & '), name)]]),
      [typedef(local(typeOf(symbol, closure)), own), ...properties],
    ];
  });
  // The Closure compiler takes one typedef to a comment.
  if (closure)
    return definitions.flat().flatMap((lines) => comment([!noSuppress && '@suppress {nonStandardJsDocs}', ...lines]));
  return comment(definitions.flat(2));
}

export function externLines(symbols: ApiSymbol[], { skipNsDecl }: TypedefStyle): string[] {
  const own = symbols.filter(({ kind }) => kind !== 'import');
  const namespaces = skipNsDecl ? [] : [...new Set(own.flatMap(({ namespace }) => namespace ?? []))];
  const declare = (
    target: string,
    symbol: ApiSymbol,
    signature: ApiSignature | undefined,
    tags: (string | false)[],
  ): string[] => {
    const parameters = signature ? ownParameters(signature).filter(({ name }) => name !== 'this') : [];
    const result = signature?.returns?.type;
    const lines = comment([
      describe(symbol),
      ...parameters.map(
        ({ name, type = '*', optional, rest, description }) =>
          `@param {${rest ? `...${itemOf(type)}` : type}${optional ? '=' : ''}} ${name} ${description}`,
      ),
      result && result !== 'void' && `@return {${result.replace(/^Promise\b/, '!$&')}}`,
      ...tags,
    ]);
    return [
      ...lines,
      `${target.includes('.') ? '' : 'var '}${target}${signature ? ` = function(${parameters.map(({ name }) => name).join(', ')}) {}` : ''}`,
    ];
  };
  const optionalType = (member: ApiSymbol): string =>
    member.modifiers.includes('optional') ? `(${typeOf(member, true)}|undefined)` : typeOf(member, true);
  const declarations = own.flatMap((symbol) => {
    const { kind, members, modifiers } = symbol;
    const name = fullName(symbol);
    if (kind === 'function') return declare(name, symbol, symbol.signatures[0], []);
    if (kind === 'type' && !modifiers.includes('record') && !symbol.extends?.length) {
      const shape =
        members.length > 0
          ? `{ ${members.map((member) => `${member.name}: ${optionalType(member)}`).join(', ')} }`
          : typeOf(symbol, true);
      return declare(name, symbol, undefined, [`@typedef {${shape}}`]);
    }
    const constructor = members.find((member) => member.kind === 'constructor')?.signatures[0] ?? {
      description: '',
      parameters: [],
      throws: [],
    };
    const tags = [
      ...(symbol.extends ?? []).map((base) => `@extends {${base}}`),
      kind === 'class' ? '@constructor' : kind === 'interface' ? '@interface' : '@record',
    ];
    const rest = members
      .filter((member) => member.kind !== 'constructor')
      .flatMap((member) => {
        const target = `${name}${member.modifiers.includes('static') ? '' : '.prototype'}.${member.name}`;
        return declare(target, member, member.signatures[0], [
          member.signatures.length === 0 && `@type {${optionalType(member)}}`,
        ]);
      });
    return [...declare(name, symbol, constructor, tags), ...rest];
  });
  return [...namespaces.flatMap((namespace) => ['/** @const */', `var ${namespace} = {}`]), ...declarations];
}
