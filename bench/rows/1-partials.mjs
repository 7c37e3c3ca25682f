import fs from 'node:fs';
import path from 'node:path';
import { section } from '../support/prose.mjs';
import { CLI, ROOT, peers, times } from '../support/workplace.mjs';

const OPTIONS = JSON.stringify({ readme: './docs/README.tmpl.md', docs: '.', templates: './docs' });
// A checkout of kensho/ng-describe. Without one, a made-up project of the same size stands in.
const REAL = process.env.BENCH_PROJECT ?? path.join(ROOT, '../shared/acceptance/projects/kensho--ng-describe/input');

function sources() {
  if (!fs.existsSync(REAL)) {
    const parts = times(8, (part) => [`docs/${part}.md`, times(8, (n) => section(part * 8 + n)).join('')]);
    const template = parts.map(([file]) => `{%= _.doc("${file}") %}\n`).join('');
    return { ...Object.fromEntries(parts), 'docs/README.tmpl.md': `# {%= name %}\n${template}` };
  }
  const files = fs.readdirSync(REAL, { recursive: true }).filter((file) => fs.statSync(path.join(REAL, file)).isFile());
  return Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(REAL, file))]));
}

export default function setUp(workplace) {
  const modules = peers('grunt@1.6', 'grunt-readme@0.4.5');
  const grunt = path.join(modules, 'grunt');
  const gruntfile = `module.exports = (grunt) => { grunt.initConfig({ readme: { options: ${OPTIONS} } }); grunt.loadNpmTasks('grunt-readme'); };`;
  const contender = (args, plugin) => {
    const files = { ...sources(), 'Gruntfile.js': gruntfile, 'readwright.config.json': OPTIONS };
    const { cwd, remove, read } = workplace.project(files, { grunt, 'grunt-readme': plugin });
    return { cwd, args, before: remove, verify: () => read().length > 35_000 && !read().includes('{%=') };
  };
  const underGrunt = [path.join(grunt, 'bin', 'grunt'), 'readme'];
  return {
    work: `a ${fs.existsSync(REAL) ? 'real' : 'made-up'} 41 KB README from partials`,
    contenders: {
      'grunt-readme': contender(underGrunt, path.join(modules, 'grunt-readme')),
      'readwright under Grunt': contender(underGrunt, ROOT),
      readwright: contender([CLI], ROOT),
    },
    targets: [
      { of: 'readwright under Grunt', against: ['grunt-readme'], most: 0.9 },
      { of: 'readwright', against: ['grunt-readme'], most: 1 / 3 },
    ],
  };
}
