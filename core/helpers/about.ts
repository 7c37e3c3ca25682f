/** The project's people and addresses in one shape, whatever form package.json has them in. */
import path from 'node:path';
import { once, textOrField, toText } from '../base/values.ts';
import { readMapping } from '../files/data-file.ts';
import { type Files, relativeLink } from '../files/files.ts';
import { type UsualFile, findUsualFile } from '../files/usual-files.ts';
import { oneLine } from '../markdown/inline.ts';
import { knowsHelp } from '../package/command-help.ts';
import { isCommand } from '../package/command-package.ts';
import { licenseNames } from '../package/computed.ts';
import { commandsOf, entryPoints, isScript } from '../package/entry-points.ts';
import { classicExample } from '../package/example-file.ts';
import { type OwnCommands, ownCommands } from '../package/own-commands.ts';
import { packageManager } from '../package/package-manager.ts';
import { type Person, parsePeople } from '../package/people.ts';
import { isDevTool } from '../package/plugin-hosts.ts';
import { projectTitle } from '../package/project-title.ts';
import { parseRepository } from '../package/repository.ts';
import { findWorkspaces } from '../package/workspaces.ts';
import type { HelperCall } from './context.ts';
import * as escape from '../markdown/escape.ts';

interface Workspace {
  name: string;
  description: string;
  /** From the document to its folder. */
  link: string;
}

interface About {
  /** The package's name; without one, the repository's or the folder's. */
  title: string;
  /** On one line, and with nothing in it that a page would take for HTML. */
  description: string;
  /** The author, then those in AUTHORS, each once. */
  authors: Person[];
  contributors: Person[];
  licenses: string[];
  /** The repository's web page and its `owner/name`; empty when unknown. */
  repository: string;
  slug: string;
  issues: string;
  packageManager: string;
  /** The commands with which the project's own people build and check its documents. */
  howTo: OwnCommands;
  /** A monorepo's published packages, or all of them if none is published. */
  packages: Workspace[];
  /** The names of the package's commands, of those whose files are there. */
  commands: string[];
  /** Those of them whose source shows that they know `--help`. */
  commandsWithHelp: string[];
  /** Whether users install it as a development dependency: a build tool's plugin, a shared configuration, or types. */
  isDevTool: boolean;
  /** Whether it presents itself as a command, though it may be a library too. */
  isCommand: boolean;
  /** Whether package.json leads to a module that `_.api` can read. */
  isLibrary: boolean;
  /** The path of `examples/example.*`, or empty. */
  example: string;
  /** Links from the document to these files; empty for one that the project lacks. */
  files: Record<UsualFile, string>;
}

export function about(this: HelperCall): About {
  const { merged } = this.state;
  const repository = parseRepository(merged.repository);
  const tracker = repository && `${repository.url}/${repository.host.includes('gitlab') ? '-/' : ''}issues`;
  const { files } = this;
  const commands = commandsOf(merged).filter(([, file]) => files.kind(file) === 'file');
  for (const [name, file] of commandsOf(merged).filter(([, each]) => !files.kind(each)))
    this.project.note(
      `The command ${name} is left out: there is no ${file}. Is it built yet?`,
      !files.isBundled(this.site.place.file),
    );
  const { path: document } = this.state;
  const [howTo, packages] = [once(() => ownCommands(files, merged)), once(() => packagesOf(files, document))];
  const distinct = [...new Map(commands.toReversed().map(([name, file]) => [files.resolve(file), name]))].toReversed();
  const withHelp = once(() => distinct.filter(([file]) => knowsHelp(files, file)).map(([, name]) => name));
  return {
    title: projectTitle(files, merged),
    description: oneLine(toText(merged.description)),
    commands: distinct.map(([, name]) => name),
    isCommand: isCommand(files, merged),
    isDevTool: isDevTool(merged),
    isLibrary: entryPoints(files, merged).some((entry) => entry.files.some(isScript)),
    example: classicExample(files),
    authors: mergePeople([...parsePeople(merged.author), ...parsePeople(this.data.authors)]),
    contributors: mergePeople(parsePeople(merged.contributors)),
    licenses: licenseNames(merged),
    repository: repository?.url ?? '',
    slug: repository?.slug ?? '',
    issues: textOrField(merged.bugs, 'url') || (tracker ?? ''),
    packageManager: packageManager(this.files, merged),
    // These read further files, which then count among the document's inputs.
    get commandsWithHelp() {
      return withHelp();
    },
    get howTo() {
      return howTo();
    },
    get packages() {
      return packages();
    },
    files: {
      changelog: linkToUsualFile(this, 'changelog'),
      license: linkToUsualFile(this, 'license'),
      contributing: linkToUsualFile(this, 'contributing'),
    },
  };
}

function packagesOf(files: Files, document: string): Workspace[] {
  const all = (findWorkspaces(files) ?? []).map((folder) => ({
    folder,
    manifest: readMapping(files, path.join(folder, 'package.json')),
  }));
  const published = all.filter(({ manifest }) => !manifest.private);
  return (published.length > 0 ? published : all).map(({ folder, manifest }) => ({
    name: toText(manifest.name) || path.basename(folder),
    description: oneLine(toText(manifest.description)),
    link: escape.pathToUrl(relativeLink(document, folder)),
  }));
}

function linkToUsualFile({ files, state }: HelperCall, kind: UsualFile): string {
  const file = findUsualFile(files, kind);
  return file ? escape.pathToUrl(relativeLink(state.path, file)) : '';
}

function mergePeople(people: Person[]): Person[] {
  const byName = new Map<string, Person>();
  for (const person of people) {
    const known = byName.get(person.name);
    byName.set(person.name, { name: person.name, email: known?.email || person.email, url: known?.url || person.url });
  }
  return [...byName.values()];
}
