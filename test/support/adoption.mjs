// A built project whose README can be edited, committed and adopted, on the TypeScript source.
import assert from 'node:assert/strict';
import { TEMPLATE, project, source } from './source.mjs';

export * from './source.mjs';

export async function builtProject(template, files = {}, options = {}) {
  const site = project({ [TEMPLATE]: template, '.gitignore': 'node_modules\n', ...files });
  const { build, check } = site;
  Object.assign(site, {
    build: (more) => build({ ...options, ...more }),
    check: (more) => check({ ...options, ...more }),
    adopt: ({ isPreview, ...more } = {}) =>
      source('core/commands/adopt/index.ts').runAdopt(
        { kind: 'project', options: { cwd: site.cwd, ...options, ...more } },
        { isPreview },
      ),
    edit(from, to, file = 'README.md') {
      assert.ok(site.read(file).includes(from), `${file} lacks ${JSON.stringify(from)}:\n${site.read(file)}`);
      return site.write({ [file]: site.read(file).replace(from, () => to) });
    },
    commit() {
      if (!site.has('.git')) site.git('init', '-q', '-b', 'main');
      site.git('add', '-A');
      site.git('commit', '-qm', 'A step');
      return site;
    },
    /** As a fresh clone has it. */
    forgetBuilds: () => site.write({ node_modules: null }),
  });
  await site.build();
  return site;
}

/** Each diagnostic's line, message and origins. */
export const findings = ({ diagnostics }) =>
  diagnostics
    .map(({ line, message, trace = [] }) =>
      [line, message, ...trace.map((from) => `${from.file}:${from.line}`)].join(' '),
    )
    .join('\n');

/** Adopts every edit, and shows that a build then leaves the README as it was edited. */
export async function adoptsAll(site) {
  const edited = site.read();
  assert.equal(findings(await site.adopt()), '');
  assert.equal(site.read(), edited);
  assert.equal(findings(await site.build()), '');
  assert.equal(site.read(), edited);
}
