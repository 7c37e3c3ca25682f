/** Makes relative links absolute, so that they work on npm and wherever else the document is shown. */
import path from 'node:path';
import type { BuiltInStages } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { BOOLEAN, STRING } from '../base/option-rules.ts';
import { isRecord } from '../base/values.ts';
import { pathToUrl } from '../markdown/escape.ts';
import { type Link, destinationFor, linksOf, localTarget } from '../markdown/links.ts';
import { hostUrl, pathInRepository, repositoryTop } from '../package/host-urls.ts';
import { parseRepository } from '../package/repository.ts';
import type { BuiltInStage, BuiltInStageContext } from './contract.ts';

type LinkSettings = Extract<BuiltInStages['absoluteLinks'], object>;

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i;

export const absoluteLinks: BuiltInStage<BuiltInStages['absoluteLinks']> = {
  rule: {
    expected: 'true, a base address, or an object with "base", "images", "ref" and "anchors"',
    accepts: (value) => value === true || typeof value === 'string' || isRecord(value),
    keys: { base: STRING, images: STRING, ref: STRING, anchors: BOOLEAN },
  },
  run(given, context) {
    const settings = typeof given === 'object' ? given : given === true ? {} : { base: given };
    const { traced } = context;
    return traced.edit(
      linksOf(context.parse()).flatMap((link) => {
        const url = absolute(link, settings, context);
        return url ? { start: link.start, end: link.end, text: destinationFor(link, url) } : [];
      }),
    );
  },
};

function absolute(
  link: Link,
  { base, images = base, ref = 'HEAD', anchors }: LinkSettings,
  context: BuiltInStageContext,
): string | undefined {
  const { files, merged, warn } = context;
  // Text from a pipe has no file of its own.
  const document = files.placeholders.has(context.path) ? files.resolve('README.md') : context.path;
  const target = localTarget(link.url);
  if (!target || link.url === '' || (target.path === '' && !anchors)) return undefined;
  const isImage = link.kind === 'image' || (link.kind === 'definition' && IMAGE.test(target.path));
  const stated = isImage ? images : base;
  const repository = stated === undefined ? (parseRepository(merged.repository) ?? context.rootRepository) : undefined;
  const top = repository ? repositoryTop(repository, files.root) : files.root;
  const file =
    target.path === '' ? document : path.join(target.path.startsWith('/') ? top : path.dirname(document), target.path);
  const kind = files.kind(file);
  const name = repository ? pathInRepository(repository, files.root, file) : files.name(file);
  // A link that leaves the repository leads to a page of the host.
  if (!kind && file !== document && !name.startsWith('../'))
    warn(`The link ${link.url} is dead: there is no ${files.name(file)}.`);
  if (stated !== undefined) return resolved(`${stated.replace(/\/$/, '')}/${pathToUrl(name)}`) + target.suffix;
  if (!repository)
    fail('bad-option', 'The stage absoluteLinks needs a "repository" in package.json, or a base address.', {
      file: context.output,
    });
  return (
    resolved(hostUrl(repository, name, isImage ? 'raw' : kind === 'folder' ? 'folder' : 'page', ref)) + target.suffix
  );
}

/** A build has only this warning. `check` follows the absolute link itself, and knows its line. */
export function isDeadLinkWarning({ code, message }: { code: string; message: string }): boolean {
  return code === 'stage' && /The link .* is dead: there is no /.test(message);
}

function resolved(url: string): string {
  return url.includes('/../') && URL.canParse(url) ? new URL(url).href : url;
}
