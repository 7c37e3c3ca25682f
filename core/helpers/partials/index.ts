import { fail } from '../../base/diagnostics.ts';
import { libraries } from '../../base/libraries.ts';
import { BOOLEAN, STRING, integer } from '../../base/option-rules.ts';
import { didYouMean } from '../../base/suggest.ts';
import { Traced } from '../../base/traced.ts';
import { isRecord, toText } from '../../base/values.ts';
import { isGlob } from '../../files/glob.ts';
import { headingsOf } from '../../markdown/headings.ts';
import { cutSection, findSection } from '../../markdown/section.ts';
import { shiftEdits } from '../../markdown/shift.ts';
import { installedPackage, listedPackages, mainFile } from '../../package/packages.ts';
import type { HelperCall } from '../context.ts';
import { describeMiss, findPartials, templateFolders } from './find.ts';

interface PartialOptions {
  sep?: string;
  shift?: number;
  section?: string;
  reverse?: boolean;
}

const RULES = { sep: STRING, shift: integer(-5, 5), section: STRING, reverse: BOOLEAN };

export function doc(this: HelperCall, pattern: unknown, options?: unknown): string {
  return includeFrom(this, this.project.folders.docs, pattern, options);
}

export function include(this: HelperCall, pattern: unknown, options?: unknown): string {
  return includeFrom(this, templateFolders(this, 'includes'), pattern, options);
}

export function contrib(this: HelperCall, pattern: unknown, options?: unknown): string {
  return includeFrom(this, templateFolders(this, 'contrib'), pattern, options);
}

export function badge(this: HelperCall, name: unknown): string {
  const file = `${this.text(name, "a badge's name").replace(/\.md$/i, '')}.md`;
  const folders = templateFolders(this, 'badges');
  const [found] = findPartials(this, file, folders);
  if (!found) fail('missing-file', describeMiss(this.files, file, folders));
  return this.traced(this.renderFile(found, false), 'inline');
}

export function resolve(this: HelperCall, name: unknown): string {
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
      this.each(mains, (file) => this.renderFile(file, shiftsByDefault(this))),
      this.atTag('\n'),
    ),
  );
}

function includeFrom(call: HelperCall, folders: string[], given: unknown, second: unknown): string {
  const pattern = call.text(given, 'a file name or glob');
  const options = call.options<PartialOptions>(isRecord(second) ? second : { sep: toText(second) }, RULES);
  const found = findPartials(call, pattern, folders, options.reverse);
  if (found.length === 0) {
    if (options.section !== undefined) fail('missing-file', describeMiss(call.files, pattern, folders));
    call.warn(describeMiss(call.files, pattern, folders), 'missing-include');
    return '';
  }
  const parts = renderParts(call, found, options);
  const sep = options.sep || call.project.options.sep;
  const isDefault = sep === undefined || sep === '\n';
  const joined = Traced.join(parts, call.atTag(isDefault ? '\n\n' : `${sep}\n`));
  return call.traced(isDefault ? Traced.join([joined, call.atTag('\n')]) : joined);
}

function renderParts(call: HelperCall, found: string[], { shift, section }: PartialOptions): Traced[] {
  const byDefault = shiftsByDefault(call);
  if (shift === undefined && section === undefined) return call.each(found, (file) => call.renderFile(file, byDefault));
  const whole = call.each(found, (file) => call.renderFile(file, false));
  const parts = section === undefined ? whole : sectionOfEach(call, whole, found, section);
  return parts.map((part) => {
    if (shift === 0 || (shift === undefined && !byDefault)) return part;
    const headings = headingsOf(call.parse(part.text)).filter(({ form }) => shift !== undefined || form === 'hashes');
    return part.edit(shiftEdits(part.text, headings, (level) => level + (shift ?? 1)));
  });
}

/** Of several files, those without the section are passed over. */
function sectionOfEach(call: HelperCall, parts: Traced[], found: string[], title: string): Traced[] {
  const titles: string[] = [];
  const sections = parts.flatMap((part) => {
    const markdown = call.parse(part.text);
    const headings = headingsOf(markdown);
    for (const { text } of headings) titles.push(text);
    const heading = findSection(headings, title);
    return heading ? cutSection(part, markdown, headings, heading) : [];
  });
  if (sections.length > 0) return sections;
  const names = found.map((file) => call.files.name(file)).join(', ');
  return fail('missing-section', `There is no heading "${title}" in ${names}.${didYouMean(title, titles)}`);
}

/** A partial within a partial is shifted as that one was, so nesting does not add up. Code is never shifted. */
function shiftsByDefault({ position }: HelperCall): boolean {
  return !position.inCode && (position.shifted ?? true);
}
