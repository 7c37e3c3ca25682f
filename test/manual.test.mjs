import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, markdown, project } from './support/project.mjs';

const page = (name) => fs.readFileSync(path.join(ROOT, 'docs', name), 'utf8');

/**
 * Does what a page says. A fence with a `title` is a file to write, a `console` fence is commands with all that they
 * print, and "in `FILE`, change `A` to `B`" is an edit.
 */
function follow(site, text) {
  let commands = 0;
  for (const { info, content } of markdown.parse(text, {})) {
    const [, edited, from, to] = /in `(.+?)`, change `(.+?)` to `(.+?)`/.exec(content) ?? [];
    if (edited) site.write({ [edited]: site.read(edited).replace(from, to) });
    const file = /title="(.+)"/.exec(info)?.[1];
    if (file) site.write({ [file]: content });
    if (content.startsWith('npm install'))
      site
        .write({ 'package.json': { ...JSON.parse(site.read('package.json')), devDependencies: { readwright: '*' } } })
        .link();
    if (info !== 'console') continue;
    for (const [, command, expected] of content.matchAll(/^\$ (npx .*|git .*)\n((?:(?!\$ (?:npx|git) ).*\n)*)/gm)) {
      const args = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      const { stdout, stderr } = args[0] === 'git' ? site.git(...args.slice(1)) : site.cli(...args.slice(2));
      // Progress is printed only when a program is slow.
      assert.equal((stdout + stderr).replace(/^Running .*\n/gm, '').trimEnd(), expected.trimEnd(), command);
      commands++;
    }
  }
  assert.ok(commands > 0);
}

describe('the manual', () => {
  it('has a tutorial whose every step works', () => {
    follow(project({ '.gitignore': 'node_modules\n' }), page('tutorial.md'));
  });

  for (const recipe of page('recipes.md').split(/^(?=## (?!Install|Usage))/m)) {
    if (!recipe.includes('```console')) continue;
    it(`has a working recipe for ${recipe.slice(3, recipe.indexOf('\n'))}`, () => follow(project(), recipe));
  }
});
