/** Types as JSDoc typedefs, or as externs for the Closure compiler. */
import { escapeRegExp } from '../../base/values.ts';
import { fence } from '../../markdown/escape.ts';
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
  const label = modifiers.includes('optional') ? 'Default' : 'Initially';
  return [description, value !== undefined && `${label} \`${shown}\`.`].filter(Boolean).join(' ');
}

/** An `@example` tag would end the list of a typedef's properties, so there an example is part of the description. */
function withExamples(description: string, { tags }: ApiSymbol): string {
  return [description, ...(tags.example ?? []).map((code) => fence(code, 'js'))].join('\n');
}

/** What follows `@prop` or `@param` for a member. `prefix` stands before its name. */
export function memberTag(member: ApiSymbol, type: string, prefix = ''): string {
  const { name, value, modifiers } = member;
  const written = modifiers.includes('optional')
    ? `[${prefix}${name}${value === undefined ? '' : `=${value}`}]`
    : prefix + name;
  return `{${type}} ${written} ${describe(member)}`;
}

/** Gives the type of a symbol or member as the typedefs of `symbols` spell it. */
export function typeWriter(symbols: ApiSymbol[], style: TypedefStyle): (symbol: ApiSymbol) => string {
  const local = localNames(symbols, style);
  return (symbol) => local(typeOf(symbol, style.closure));
}

/** Without namespaces, an import is known by its last name alone. */
function localNames(symbols: ApiSymbol[], { closure, namespace }: TypedefStyle): (type: string) => string {
  const imports = closure || namespace ? [] : symbols.filter((symbol) => symbol.namespace && symbol.kind === 'import');
  return (type) =>
    imports.reduce(
      (text, symbol) => text.replace(new RegExp(`\\b${escapeRegExp(fullName(symbol))}\\b`, 'g'), () => symbol.name),
      type,
    );
}

export function typedefLines(symbols: ApiSymbol[], style: TypedefStyle): string[] {
  const { closure, noSuppress } = style;
  const keepsNamespace = closure || style.namespace;
  const local = localNames(symbols, style);
  const definitions = symbols.map((symbol) => {
    const name = keepsNamespace ? fullName(symbol) : symbol.name;
    const properties = symbol.members
      .filter(({ modifiers }) => !modifiers.includes('static'))
      .map((member) => withExamples(`@prop ${memberTag(member, local(typeOf(member, closure)))}`, member));
    const own = symbol.extends?.length ? name.replace(/[^.]*$/, '$$$&') : name;
    const typedef = (type: string, as: string): string => `@typedef {${type}} ${as} ${symbol.description}`;
    return [
      ...(name === symbol.name ? [] : [[typedef(name, symbol.name)]]),
      ...(own === name
        ? []
        : [[typedef([own, ...(symbol.extends ?? []).map((base) => local(base.replace(/^!/, '')))].join(' & '), name)]]),
      [withExamples(typedef(local(typeOf(symbol, closure)), own), symbol), ...properties],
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
      ...(symbol.tags.example ?? []).map((code) => `@example\n${code}`),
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
