import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '..', '..');
export const CLI = path.join(ROOT, 'dist', 'cli.js');

/** Installs peers, once, outside the checkout. Returns their node_modules. */
export function peers(...specs) {
  const home = path.join(os.tmpdir(), 'readwright-bench-peers', specs.join('+').replaceAll('/', '-'));
  if (!fs.existsSync(path.join(home, 'installed'))) {
    fs.mkdirSync(home, { recursive: true });
    fs.writeFileSync(path.join(home, 'package.json'), '{ "version": "1.0.0" }');
    const flags = ['--legacy-peer-deps', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', ...flags, ...specs], { cwd: home, stdio: ['ignore', 'ignore', 'inherit'] });
    fs.writeFileSync(path.join(home, 'installed'), '');
  }
  return path.join(home, 'node_modules');
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

/** The temporary projects of one row. Each contender gets its own. */
export class Workplace {
  #parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'readwright-bench-')));

  project(files, links = {}) {
    const cwd = fs.mkdtempSync(path.join(this.#parent, 'project-'));
    const at = (file) => path.join(cwd, file);
    const write = (more) => {
      for (const [file, content] of Object.entries(more)) {
        fs.mkdirSync(path.dirname(at(file)), { recursive: true });
        fs.writeFileSync(at(file), content);
      }
    };
    write({ 'package.json': '{ "name": "sample", "version": "1.0.0" }', 'CONTRIBUTING.md': '', ...files });
    fs.mkdirSync(at('node_modules'));
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, at(`node_modules/${name}`), 'junction');
    return {
      cwd,
      write,
      read: (file = 'README.md') => fs.readFileSync(at(file), 'utf8'),
      remove: (file = 'README.md') => fs.rmSync(at(file), { force: true, recursive: true }),
    };
  }

  remove() {
    fs.rmSync(this.#parent, { recursive: true, force: true });
  }
}
