/** The links that doc comments hold: relative ones are rebased, and a `{@link}` that leads nowhere is a hint. */
import { Traced } from '../../base/traced.ts';
import { quietly } from '../../base/values.ts';
import type { Linker } from '../../reference/markdown/prose.ts';
import type { ApiSymbol } from '../../reference/model.ts';
import { symbolPath } from '../../reference/symbols.ts';
import type { HelperCall } from '../context.ts';
import { createCrossReferences } from './cross-references.ts';
import type { Reference } from './sources.ts';

type Commented = Pick<ApiSymbol, 'file' | 'line'> & Partial<Pick<ApiSymbol, 'members' | 'signatures'>>;

/** A comment's links are written for the folder of its file. An entry may hold members from other files. */
export function rebased(call: HelperCall, entry: Traced, symbol: Commented): Traced {
  if (!/\]\([^#]|\]:|(?:src|href|srcset)\s*=/.test(entry.text)) return entry;
  const files = new Set([symbol, ...(symbol.members ?? [])].map(({ file }) => file));
  const text = [...files].reduce(
    (markdown, file) => call.rebaseLinks(Traced.copied(markdown, file), call.files.resolve(file)).text,
    entry.text,
  );
  return text === entry.text ? entry : Traced.value(text, symbol);
}

/**
 * Gives a function that wraps a symbol's linker. The hints come at the end of the build, as any document may still
 * declare the entry. A name that exists but has no entry, such as a global or an import, gets no hint.
 */
export function deadLinkWatcher(call: HelperCall, reference: Reference): (link: Linker, symbol: Commented) => Linker {
  const doubts: { written: string; link: Linker; symbol: Commented }[] = [];
  call.project.store(createCrossReferences).whenFinished(call.state.path, call.linkToOtherDocuments(), () => {
    for (const { written, link, symbol } of doubts) {
      if (link(written) || exists(symbolPath(written).replace(/^\./, ''), symbol, reference)) continue;
      const { file, line } = symbol;
      call.hint('unknown-symbol', `{@link ${written}} names no symbol that is documented or declared.`, { file, line });
    }
  });
  return (link, symbol) => (written, isRequested) => {
    const url = link(written);
    if (!url && isRequested && /^[\w$.#~]+(?:\(\))?$/.test(written)) doubts.push({ written, link, symbol });
    return url;
  };
}

/** Globals of browsers and of TypeScript's library, which Node does not have. */
const OTHER_GLOBAL =
  /^(?:(?:HTML|SVG|DOM|CSS|Web)\w+|\w*(?:Event|Element|Init|Iterable|Iterator|Generator|Like)|[Ww]indow|[Dd]ocument|Node|NodeJS|Worker|Storage|Record|Partial|Readonly\w*|this)$/;

function exists(name: string, symbol: Commented, reference: Reference): boolean {
  const [first = '', ...rest] = name.split('.');
  const isParameter = symbol.signatures?.some(({ parameters }) => parameters.some((each) => each.name === first));
  if (isParameter || reference.knows(name) || first in globalThis || OTHER_GLOBAL.test(first)) return true;
  const owners = rest.length > 0 && reference.knows(first) ? quietly(() => reference.find(first, '')) : undefined;
  // Only a type that inherits nothing is known to lack a member.
  if (owners)
    return owners.some(
      (owner) =>
        owner.extends?.length || owner.type || owner.members.length === 0 || reference.knows(rest.at(-1) ?? ''),
    );
  return [symbol, ...(symbol.members ?? [])].some(({ file }) => reference.reader.declares(file, first));
}
