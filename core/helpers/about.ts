/** The project's people and addresses in one shape, whatever form package.json has them in. */
import { textOrField } from '../base/values.ts';
import * as escape from '../markdown/escape.ts';
import { licenseNames } from '../project/computed.ts';
import { relativeLink } from '../project/files.ts';
import { packageManager } from '../project/package-manager.ts';
import { type Person, parsePeople } from '../project/people.ts';
import { parseRepository } from '../project/repository.ts';
import { type UsualFile, findUsualFile } from '../project/usual-files.ts';
import type { Call } from './context.ts';

interface About {
  /** The author, then those in AUTHORS, each once. */
  authors: Person[];
  contributors: Person[];
  licenses: string[];
  /** The repository's web page and its `owner/name`; empty when unknown. */
  repository: string;
  slug: string;
  issues: string;
  packageManager: string;
  /** Links from the document to these files; empty for one that the project lacks. */
  files: Record<UsualFile, string>;
}

export function about(this: Call): About {
  const { merged } = this.session;
  const repository = parseRepository(merged.repository);
  const tracker = repository && `${repository.url}/${repository.host.includes('gitlab') ? '-/' : ''}issues`;
  return {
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

function linkToUsualFile({ files, session }: Call, kind: UsualFile): string {
  const file = findUsualFile(files, kind);
  return file ? escape.pathToUrl(relativeLink(session.path, file)) : '';
}

function mergePeople(people: Person[]): Person[] {
  const byName = new Map<string, Person>();
  for (const person of people) {
    const known = byName.get(person.name);
    byName.set(person.name, { name: person.name, email: known?.email || person.email, url: known?.url || person.url });
  }
  return [...byName.values()];
}

/** A Markdown link with both parts escaped; without an address, the text alone. */
export function link(this: Call, text: unknown, url?: unknown): string {
  return escape.link(textOrField(text, 'name'), textOrField(url, 'url'));
}
