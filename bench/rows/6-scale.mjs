import path from 'node:path';
import { runOnce } from '../support/measure.mjs';
import { section } from '../support/prose.mjs';
import { CLI, times } from '../support/workplace.mjs';

/** The most memory that the process held, in MB, from a run of its own. */
function peakMemory(contender) {
  let kilobytes;
  const verify = (result) => (kilobytes = /^peak (\d+)$/m.exec(result.stderr)[1]) && contender.verify(result);
  const probe = path.join(import.meta.dirname, '..', 'support', 'peak-memory.cjs');
  runOnce('memory', { ...contender, args: ['--require', probe, ...contender.args], verify });
  return kilobytes / 1024;
}

function tenfold(work, [small, large], contender, targets = []) {
  const contenders = { [small]: contender(1), [large]: contender(10) };
  const memory = { of: large, unit: 'MB', most: 500, figure: () => peakMemory(contenders[large]) };
  const more = targets.map((target) => ({ of: large, ...target }));
  return { work, rounds: 5, contenders, targets: [{ of: large, against: [small], most: 10 }, memory, ...more] };
}

export default function setUp(workplace) {
  const page = (size) => {
    const parts = times(10 * size, (part) => [`docs/${part}.md`, times(82, (n) => section(part * 82 + n)).join('')]);
    const template = '# {%= name %}\n\n{%= toc %}\n\n{%= _.doc("[0-9]*.md") %}';
    const { cwd, read, remove } = workplace.project({ ...Object.fromEntries(parts), 'docs/README.tmpl.md': template });
    const verify = () => read().length > size * 500_000 && read().includes(`(#part-${(10 * size + 1) * 82})`);
    return { cwd, args: [CLI], before: () => remove(), verify };
  };
  const monorepo = (size) => {
    const folders = times(100 * size, (n) => `packages/p${n}`);
    const files = folders.flatMap((folder) => [
      [`${folder}/package.json`, JSON.stringify({ name: path.basename(folder), version: '1.0.0', license: 'MIT' })],
      [`${folder}/docs/README.tmpl.md`, `# {%= name %}\n\n${section(1)}{%= _.include("end.md") %}`],
    ]);
    const { cwd, read, remove } = workplace.project({
      'package.json': '{ "workspaces": ["packages/*"], "readwright": { "metadata": { "team": "Tides" } } }',
      'docs/templates/end.md': '{%= license %} by {%= team %}.',
      ...Object.fromEntries(files),
    });
    const isBuilt = (folder) =>
      new RegExp(`^# ${path.basename(folder)}\n[^]*by Tides`).test(read(`${folder}/README.md`));
    const before = () => folders.forEach((folder) => remove(`${folder}/README.md`));
    return { cwd, args: [CLI, '--workspaces'], before, verify: () => folders.every(isBuilt) };
  };
  return [
    tenfold('a page with contents, from partials', ['0.5 MB', '5 MB'], page),
    tenfold('a monorepo', ['100 packages', '1,000 packages'], monorepo, [{ against: ['node'], most: 25 }]),
  ];
}
