/** What stands under a signature: its parameters, its result, and the tags that go with a call. */
import { inlineCode } from '../../markdown/escape.ts';
import { oneLine } from '../../markdown/inline.ts';
import type { ApiSignature, ApiSymbol } from '../model.ts';
import { type Linker, proseBlocks, proseLines, typeText } from './prose.ts';
import { parameterRow, rowsTable, tableOf } from './tables.ts';

/** Only what the declaration above cannot show: words, defaults, options and links. */
export function signatureBlocks({ parameters, returns, throws }: ApiSignature, link: Linker): string[] {
  const rows = parameters.map((parameter) =>
    parameterRow(
      parameter,
      link,
      parameters.some(({ name }) => name.startsWith(`${parameter.name}.`)),
    ),
  );
  const hasTable =
    rows.some(({ value, description }) => description || value) || parameters.some(({ name }) => name.includes('.'));
  const [result, ...below] =
    returns?.description === returns?.type ? [] : (returns?.description.split(/\n\s*\n/) ?? []);
  const unshown = [...(hasTable ? [] : parameters.map(({ type }) => type)), result ? '' : returns?.type];
  return [
    hasTable ? rowsTable('Parameter', 'Default', rows) : '',
    result ? sentence('Returns', returns?.type, result, link) : '',
    proseBlocks(below.join('\n\n'), 5, link),
    ...throws.map(({ type, description }) => sentence('Throws', type, description, link)),
    linksToTypes(unshown, link),
  ];
}

/** A fence cannot hold links, so the types that it mentions are linked below it. */
export function linksToTypes(types: (string | undefined)[], link: Linker, own?: string): string {
  const names = new Set(
    types
      .join(' ')
      .replace(/'[^'\n]*'|"[^"\n]*"|(?<![\w$])[\w$]+\??:/g, ' ')
      .match(/[\w$][\w$.]*/g),
  );
  const links = [...names]
    .filter((name) => name !== own)
    .map((name) => typeText(name, link))
    .filter((text) => text.startsWith('['));
  return links.length > 0 ? `**Uses** ${links.join(', ')}` : '';
}

function sentence(label: string, type: string | undefined, description: string, link: Linker): string {
  return `**${label}** ${[type && typeText(type, link), oneLine(proseLines(description, link))].filter(Boolean).join(' – ')}`;
}

/** The type parameters that `@typeParam` or `@template` describes. */
export function describedTypeParameters({ typeParam = [], template = [] }: ApiSymbol['tags']): [string, string][] {
  const rows = [...typeParam, ...template].flatMap((tag): [string, string][] => {
    const [, names = '', text = ''] = /^([\w$]+(?:, *[\w$]+)*)\s*(?:- )?([^]*)/.exec(tag) ?? [];
    return text ? [[names, text]] : [];
  });
  return [...new Map(rows.map((row) => [row.join(), row])).values()];
}

/** The words on calling a value or property that has no signature of its own. They are shown, but make none. */
function untypedCall({ kind, type, tags }: ApiSymbol, link: Linker): string[] {
  if (kind !== 'constant' && kind !== 'variable' && kind !== 'property') return [];
  const rows = (tags.param ?? []).flatMap((tag) => {
    const [, name = '', text] = /^(\S+) ([^]+)/.exec(tag) ?? [];
    return text ? [[inlineCode(name), proseLines(text, link)]] : [];
  });
  // A getter's `@returns` is its description.
  const [result] = kind === 'property' && !type?.includes('=>') ? [] : (tags.returns ?? []);
  return [tableOf(['Parameter', 'Description'], rows), result ? sentence('Returns', undefined, result, link) : ''];
}

export function tagBlocks(symbol: ApiSymbol, link: Linker): string[] {
  const { tags } = symbol;
  const rows = describedTypeParameters(tags).map(([names, text]) => [inlineCode(names), proseLines(text, link)]);
  const yields = (tags.yields ?? []).map((tag) => {
    const [, type, text = tag] = /^\{([^@].*?)\}(?: |$)([^]*)/.exec(tag) ?? [];
    return sentence('Yields', type, text, link);
  });
  return [
    ...untypedCall(symbol, link),
    tableOf(['Type parameter', 'Description'], rows),
    ...yields,
    ...firedEvents(tags.fires ?? [], link),
  ];
}

/** Events of which only the names are given share a line. */
function firedEvents(tags: string[], link: Linker): string[] {
  const events = tags.map((tag) => {
    const [, event, text = tag] = /^([^\s`{]+)\s*(?:- )?([^]*)/.exec(tag) ?? [];
    return { name: event && inlineCode(event.replace('#event:', '#')), text };
  });
  const bare = events.flatMap(({ name, text }) => (text ? [] : (name ?? []))).join(', ');
  const described = events.flatMap(({ name, text }) => (text ? [name, text].filter(Boolean).join(' – ') : []));
  return [bare, ...described].filter(Boolean).map((line) => sentence('Fires', undefined, line, link));
}
