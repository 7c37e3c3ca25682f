import { isRecord, textOrField } from '../base/values.ts';

export interface Repository {
  host: string;
  /** The user or organisation; on GitLab, the top group. */
  owner: string;
  /** Everything after the host, such as `acme/kit`. */
  slug: string;
  /** The repository's web page. */
  url: string;
  /** The package's folder within the repository. */
  directory: string;
}

const SHORTHAND_HOSTS: Record<string, string> = {
  github: 'github.com',
  gitlab: 'gitlab.com',
  bitbucket: 'bitbucket.org',
  gist: 'gist.github.com',
};

const SHORTHAND = /^(?:(github|gitlab|bitbucket|gist):|(?=[\w-]+\/[^/:@]+$))(?!\/)(.+)/;
const URL_FORM = /^([a-z+]+):\/\/(?:[^@/]+@)?([^/:]+)(:\d+(?=\/))?[/:](.+)/i;
const SCP_FORM = /^(?:[^@/]+@)?([^/:.]+\.[^/:]+)[/:](.+)/;

/** Reads package.json's `repository` in any of its forms. hosted-git-info knows neither Codeberg nor private hosts. */
export function parseRepository(field: unknown): Repository | undefined {
  const [host, rawPath] =
    splitAddress(
      textOrField(field, 'url')
        .trim()
        .replace(/[#?].*/s, ''),
    ) ?? [];
  if (!host || !rawPath) return undefined;
  const [repositoryPath = '', folder = ''] = rawPath.split(/(?<=[^/]\/[^/]+)(?:\/-)?\/(?:tree|blob)\/[^/]+\/?/);
  const slug = repositoryPath.replace(/^\/+|(?:\.git)?\/?$/g, '');
  const directory = (isRecord(field) && textOrField(field, 'directory')) || folder;
  return { host, owner: slug.split('/')[0] ?? '', slug, url: `https://${host}/${slug}`, directory };
}

function splitAddress(address: string): (string | undefined)[] | undefined {
  const shorthand = SHORTHAND.exec(address);
  if (shorthand) return [SHORTHAND_HOSTS[shorthand[1] ?? 'github'], shorthand[2]];
  const [, protocol, host, port = '', rest] = URL_FORM.exec(address) ?? [];
  // An SSH port says nothing of where the web pages are served.
  if (protocol) return [`${host?.replace(/^www\./, '')}${protocol.includes('http') ? port : ''}`, rest];
  return SCP_FORM.exec(address)?.slice(1);
}

/** The owner that a page's address names, if the page is on a public code host. */
export function ownerOnHost(url: string): string | undefined {
  return /^\w+:\/\/(?:www\.)?(?:github\.com|gitlab\.com|bitbucket\.org|codeberg\.org)\/([^/#?]+)/.exec(url)?.[1];
}
