import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import MarkdownIt from 'markdown-it';

export const ROOT = path.join(import.meta.dirname, '..', '..');
export const CLI = path.join(ROOT, 'dist', 'cli.js');
export const TEMPLATE = 'docs/README.tmpl.md';
export const MANIFEST = {
  name: 'tide',
  version: '2.4.0',
  description: 'Tide tables.',
  license: 'ISC',
  author: 'Harbour Works',
  repository: 'harbour/tide',
};

const folders = [];

export function removeProjects() {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
}

/**
 * A project in a temporary folder, which `library` builds. A file's content is text, bytes, a value for JSON, or null
 * for none.
 */
export function projectWith({ build, check, render }, files = {}, folderName = 'tide') {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'readwright-test-')));
  folders.push(parent);
  const cwd = path.join(parent, folderName);
  const at = (file) => path.join(cwd, file);
  const self = {
    cwd,
    at,
    env: { ...process.env },
    has: (file) => fs.existsSync(at(file)),
    read: (file = 'README.md') => fs.readFileSync(at(file), 'utf8'),
    list: (folder = '.') => fs.readdirSync(at(folder)).toSorted(),
    bytes: (file = 'README.md') => fs.readFileSync(at(file)),
    write(more) {
      for (const [file, content] of Object.entries(more)) {
        fs.mkdirSync(path.dirname(at(file)), { recursive: true });
        const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
        if (content === null) fs.rmSync(at(file), { force: true, recursive: true });
        else fs.writeFileSync(at(file), isRaw ? content : JSON.stringify(content, null, 2));
      }
      return self;
    },
    /** Makes this package, and the named ones from its node_modules, requirable in the project. */
    link(...names) {
      fs.mkdirSync(at('node_modules'), { recursive: true });
      for (const name of ['readwright', ...names].filter((each) => !self.has(`node_modules/${each}`))) {
        const source = name === 'readwright' ? ROOT : path.join(ROOT, 'node_modules', name);
        fs.symlinkSync(source, at(`node_modules/${name}`), 'junction');
      }
      return self;
    },
    render: (text, options) => render(text, { cwd, ...options }),
    build: (options) => build({ cwd, contributing: false, ...options }),
    check: (options) => check({ cwd, ...options }),
    run(command, args, settings) {
      const result = spawnSync(command, args, {
        cwd,
        env: self.env,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
        ...settings,
      });
      assert.ifError(result.error);
      return { ...result, output: result.stdout + result.stderr };
    },
    node: (...args) => self.run(process.execPath, args),
    cli: (...args) => self.node(CLI, ...args),
    pipe: (input, ...args) => self.run(process.execPath, [CLI, ...args], { input }),
    tool: (name, ...args) => self.link(name).node(path.join(ROOT, 'node_modules', '.bin', name), ...args),
    git: (...args) => succeeds(self.run('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args])),
    grunt(config, ...args) {
      const settings = typeof config === 'string' ? config : JSON.stringify(config);
      const gruntfile = `module.exports = (grunt) => { grunt.initConfig(${settings}); grunt.loadNpmTasks('readwright'); };`;
      return self.write({ 'Gruntfile.js': gruntfile }).tool('grunt', '--no-color', ...args);
    },
    gulp(pipeline) {
      const head = "const { src, dest } = require('gulp');\nconst readme = require('readwright/gulp');";
      return self.write({ 'gulpfile.js': `${head}\nexports.default = () => ${pipeline};` }).tool('gulp');
    },
    /** Starts the command and leaves it running. */
    start(...args) {
      const child = spawn(process.execPath, [CLI, ...args], { cwd, env: self.env });
      const running = { child, output: '', ended: new Promise((resolve) => child.on('close', resolve)) };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (running.output += chunk));
      return running;
    },
  };
  return self.write({ 'package.json': MANIFEST, ...files });
}

export function succeeds(result) {
  assert.equal(result.status, 0, result.output);
  return result;
}

export function exitsWith(status, result, ...patterns) {
  assert.equal(result.status, status, result.output);
  for (const pattern of patterns) assert.match(result.output, pattern);
  return result;
}

export async function until(condition, describe = () => String(condition)) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 1000, `Gave up waiting: ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

export const markdown = new MarkdownIt({ html: true });

export const fencesIn = (text) => markdown.parse(text, {}).filter(({ type }) => type === 'fence');

export const fenced = (code, language = '') => `\`\`\`${language}\n${code}\n\`\`\``;

export const messages = ({ diagnostics }) =>
  diagnostics.map(({ file, line, message }) => `${[file, line].filter(Boolean).join(':')} ${message}`).join('\n');

/** Property tests give the same cases on every run. */
export const SEEDED = { seed: 20_301, numRuns: 150 };
