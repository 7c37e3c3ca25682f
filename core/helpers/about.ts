/** The project's people and addresses in one shape, whatever form package.json has them in. */
import { textOrField, toText } from '../base/values.ts';
import { relativeLink } from '../files/files.ts';
import { type UsualFile, findUsualFile } from '../files/usual-files.ts';
import { oneLine } from '../markdown/inline.ts';
import { licenseNames } from '../package/computed.ts';
import { commandsOf, entryPoints, isScript } from '../package/entry-points.ts';
import { packageManager } from '../package/package-manager.ts';
import { type Person, parsePeople } from '../package/people.ts';
import { parseRepository } from '../package/repository.ts';
import type { HelperCall } from './context.ts';
import * as escape from '../markdown/escape.ts';

interface About {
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
  /** The names of the package's commands, of those whose files are there. */
  commands: string[];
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
  const examples = files.list('examples', /^example\.\w+$/i).map(({ name }) => `examples/${name}`);
  return {
    description: oneLine(toText(merged.description)),
    commands: [
      ...new Map(commands.toReversed().map(([name, file]) => [files.resolve(file), name])).values(),
    ].toReversed(),
    isLibrary: entryPoints(files, merged).some((entry) => entry.files.some(isScript)),
    example: examples.find(isScript) ?? examples[0] ?? '',
    authors: mergePeople([...parsePeople(merged.author), ...parsePeople(this.data.authors)]),
    contributors: mergePeople(parsePeople(merged.contributors)),
    licenses: licenseNames(merged),
    repository: repository?.url ?? '',
    slug: repository?.slug ?? '',
    issues: textOrField(merged.bugs, 'url') || (tracker ?? ''),
    packageManager: packageManager(this.files, merged),
    files: {
      changelog: linkToUsualFile(this, 'changelog'),
      license: linkToUsualFile(this, 'license'),
      contributing: linkToUsualFile(this, 'contributing'),
    },
  };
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
