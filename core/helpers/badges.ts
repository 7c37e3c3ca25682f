/** The badges that a project's own files call for. */
import path from 'node:path';
import type { Data, HelperContext } from '../base/contract.ts';
import { fail } from '../base/diagnostics.ts';
import { STRING, STRINGS } from '../base/option-rules.ts';
import { isRecord, toArray, toText } from '../base/values.ts';
import { relativeLink } from '../files/files.ts';
import { findUsualFile } from '../files/usual-files.ts';
import { parseYaml } from '../files/yaml.ts';
import { escapeText, escapeUrl, pathToUrl } from '../markdown/escape.ts';
import { licenseNames } from '../package/computed.ts';
import { repositoryTop } from '../package/host-urls.ts';
import { listedPackages } from '../package/packages.ts';
import { type Repository, parseRepository } from '../package/repository.ts';

interface Badge {
  label: string;
  image: string;
  link?: string;
}

const KINDS = ['npm', 'github', 'gitlab', 'travis', 'appveyor', 'codecov', 'coveralls', 'license'];
const TESTING_WORKFLOW = /\b(?:ci|tests?|testing|build|main|node|nodejs|checks?)\b/i;

export function badges(this: HelperContext, given?: unknown): string {
  const { only = KINDS, branch = 'main' } = this.options<{ only?: string | string[]; branch?: string }>(given, {
    only: STRINGS,
    branch: STRING,
  });
  const { metadata } = this;
  const repository = parseRepository(metadata.repository);
  const found: Record<string, Badge[]> = {
    ...packageBadges(this, metadata),
    ...(repository && serviceBadges(this, metadata, repository, branch)),
  };
  const chosen = toArray(only).flatMap((kind) =>
    KINDS.includes(kind)
      ? (found[kind] ?? [])
      : fail('bad-argument', `There is no badge "${kind}". There are: ${KINDS.join(', ')}.`),
  );
  return chosen
    .map(({ label, image, link }) => {
      const picture = `![${escapeText(label.replace(/\s+/g, ' '))}](${escapeUrl(image)})`;
      return link ? `[${picture}](${escapeUrl(link)})` : picture;
    })
    .join(' ');
}

function packageBadges(context: HelperContext, metadata: Data): Record<string, Badge[]> {
  const name = metadata.private ? '' : toText(metadata.name);
  const license = licenseNames(metadata)
    .filter((each) => !/^(?:UNLICENSED$|SEE LICEN|Released under)/i.test(each))
    .join(', ');
  const file = findUsualFile(context, 'license');
  // In a static badge a single dash or underscore is markup.
  const message = encodeURIComponent(license.toWellFormed().replace(/[-_]/g, '$&$&'));
  return {
    npm: name
      ? [
          {
            label: 'npm',
            image: `https://img.shields.io/npm/v/${name}.svg`,
            link: `https://www.npmjs.com/package/${name}`,
          },
        ]
      : [],
    license: license
      ? [
          {
            label: `License: ${license}`,
            image: `https://img.shields.io/badge/license-${message}-blue.svg`,
            link: file && pathToUrl(relativeLink(path.resolve(context.root, context.output), file)),
          },
        ]
      : [],
  };
}

function serviceBadges(
  context: HelperContext,
  metadata: Data,
  repository: Repository,
  branch: string,
): Record<string, Badge[]> {
  const { host, slug, url } = repository;
  const top = repositoryTop(repository, context.root);
  const folder = path.join(top, '.github', 'workflows');
  const filesIn = (at: string, names: RegExp): string[] =>
    context.list(at, names).flatMap(({ name, kind }) => (kind === 'file' ? path.join(at, name) : []));
  const workflows = filesIn(folder, /\.ya?ml$/i);
  const [gitlab, travis, appveyor] = [/^\.gitlab-ci\.yml$/i, /^\.travis\.yml$/i, /^\.?appveyor\.yml$/i].map((names) =>
    filesIn(top, names).at(-1),
  );
  const mentions = [
    ...[...workflows, gitlab, travis, appveyor].map((file) => (file ? context.read(file) : '')),
    ...[top, path.join(top, '.github')].flatMap((each) =>
      context.list(each, /^\.?(?:codecov|coveralls)\.ya?ml$/i).map(({ name }) => name),
    ),
    ...listedPackages(metadata),
    JSON.stringify(metadata.scripts ?? ''),
  ].join('\n');
  const service = { 'github.com': 'github', 'gitlab.com': 'gitlab', 'bitbucket.org': 'bitbucket' }[host];
  const when = (condition: unknown, label: string, image: string, link: string): Badge[] =>
    condition ? [{ label, image, link }] : [];
  const [codecov, coveralls] = [
    `https://codecov.io/${service === 'github' ? 'gh' : service}/${slug}`,
    `${service}/${slug}`,
  ];
  return {
    github: host.includes('github') ? workflowBadges(context, workflows, url) : [],
    gitlab: when(
      gitlab && !host.includes('github'),
      'Pipeline',
      `${url}/badges/${branch}/pipeline.svg`,
      `${url}/-/pipelines`,
    ),
    travis: when(
      travis && service,
      'Travis CI',
      `https://app.travis-ci.com/${slug}.svg`,
      `https://app.travis-ci.com/${service}/${slug}`,
    ),
    appveyor: when(
      appveyor && service,
      'AppVeyor',
      `https://ci.appveyor.com/api/projects/status/${service}/${slug}?svg=true`,
      `https://ci.appveyor.com/project/${slug}`,
    ),
    codecov: when(service && /codecov/i.test(mentions), 'Coverage', `${codecov}/graph/badge.svg`, codecov),
    coveralls: when(
      service && /coveralls/i.test(mentions),
      'Coverage',
      `https://coveralls.io/repos/${coveralls}/badge.svg`,
      `https://coveralls.io/${coveralls}`,
    ),
  };
}

/** The workflows that test the code, or else all that run on a change to it. A release or a bot says nothing of its state. */
function workflowBadges(context: HelperContext, workflows: string[], url: string): Badge[] {
  const running = workflows.flatMap((file) => {
    const { name, on = 'push' } = settingsOf(context, file);
    const events = isRecord(on) ? Object.keys(on) : toArray(on);
    const isForTags = isRecord(on) && isRecord(on.push) && 'tags' in on.push && !('branches' in on.push);
    if (!events.includes('pull_request') && (!events.includes('push') || isForTags)) return [];
    const page = `${url}/actions/workflows/${pathToUrl(path.basename(file))}`;
    return {
      label: toText(name) || path.parse(file).name,
      image: `${page}/badge.svg`,
      link: page,
      file: path.basename(file),
    };
  });
  const testing = running.filter(({ label, file }) => TESTING_WORKFLOW.test(`${label} ${file}`));
  return testing.length > 0 ? testing : running;
}

function settingsOf(context: HelperContext, file: string): { name?: unknown; on?: unknown } {
  const text = context.read(file);
  try {
    const settings = parseYaml(text, file, { lenient: true });
    return isRecord(settings) ? settings : {};
  } catch {
    // The workflow's faults are for its host to report. It still has a badge.
    return {};
  }
}
