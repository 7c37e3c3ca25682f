import path from 'node:path';
import { fail } from '../base/diagnostics.ts';
import { libraries } from '../base/libraries.ts';
import { didYouMean } from '../base/suggest.ts';
import { Traced } from '../base/traced.ts';
import { isRecord, toText } from '../base/values.ts';
import { isGlob } from '../project/glob.ts';
import { STRING } from '../project/options.ts';
import { installedPackage, listedPackages, mainFile } from '../project/packages.ts';
import { constants } from '../project/variables.ts';
import type { Call } from './context.ts';
import { describeMiss, findPartials, templateFolders } from './find-partials.ts';
import { loadTemplate } from './template-files.ts';

interface PartialOptions {
  sep?: string;
}

export function doc(this: Call, pattern: unknown, options?: unknown): string {
  return includeFrom(this, this.project.folders.docs, pattern, options);
}

export function include(this: Call, pattern: unknown, options?: unknown): string {
  return includeFrom(this, templateFolders(this, 'includes'), pattern, options);
}

export function contrib(this: Call, pattern: unknown, options?: unknown): string {
  return includeFrom(this, templateFolders(this, 'contrib'), pattern, options);
}

export function badge(this: Call, name: unknown): string {
  const file = `${this.text(name, "a badge's name").replace(/\.md$/i, '')}.md`;
  const folders = templateFolders(this, 'badges');
  const [found] = findPartials(this, file, folders);
  if (!found) fail('missing-file', describeMiss(this.files, file, folders));
  return this.traced(renderFile(this, found, false), false);
}

export function resolve(this: Call, name: unknown): string {
  const pattern = this.text(name, "a package's name");
  const listed = listedPackages(this.project.manifest);
  const matches = listed.filter((candidate) =>
    isGlob(pattern) ? libraries.minimatch().minimatch(candidate, pattern) : candidate === pattern,
  );
  if (matches.length === 0) {
    this.warn(`package.json lists no package "${pattern}".${didYouMean(pattern, listed)}`, 'missing-include');
  }
  const mains = matches.map((match) => mainFile(this.files, installedPackage(this.files, match)));
  return this.traced(
    Traced.join(
      this.session.renderer.replay.all(mains, (file) => renderFile(this, file, shiftsByDefault(this))),
      this.own('\n'),
    ),
  );
}

function includeFrom(call: Call, folders: string[], given: unknown, second: unknown): string {
  const pattern = call.text(given, 'a file name or glob');
  const options = call.options<PartialOptions>(isRecord(second) ? second : { sep: toText(second) }, { sep: STRING });
  const found = findPartials(call, pattern, folders);
  if (found.length === 0) {
    call.warn(describeMiss(call.files, pattern, folders), 'missing-include');
    return '';
  }
  const parts = call.session.renderer.replay.all(found, (file) => renderFile(call, file, shiftsByDefault(call)));
  const sep = options.sep || call.project.options.sep;
  const isDefault = sep === undefined || sep === '\n';
  const joined = Traced.join(parts, call.own(isDefault ? '\n\n' : `${sep}\n`));
  return call.traced(isDefault ? Traced.join([joined, call.own('\n')]) : joined);
}

/** A partial within a partial is shifted as that one was, so nesting does not add up. Code is never shifted. */
function shiftsByDefault({ site }: Call): boolean {
  return !site.tag?.inCode && (site.frame.shifted ?? true);
}

function renderFile(call: Call, file: string, shift: boolean): Traced {
  const keepFrontMatter = call.site.tag?.inCode === true || /^\.(?:ya?ml|hbs|handlebars)$/i.test(path.extname(file));
  const { template, data } = loadTemplate(call.session, file, { shift, keepFrontMatter });
  const step = call.step.child('file');
  return call.session.renderer.render({
    template,
    variables: constants(data),
    step,
    site: call.site,
    path: file,
    shifted: shift,
  });
}
