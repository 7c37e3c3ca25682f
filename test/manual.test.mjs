import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT, fencesIn, project } from './support/project.mjs';

const page = (name) => fs.readFileSync(path.join(ROOT, 'docs', name), 'utf8');

/** A fence with a `title` is a file to write. A `console` fence is commands, each with all that it prints. */
function follow(site, text) {
  let commands = 0;
  for (const { info, content } of fencesIn(text)) {
    const file = /title="(.+)"/.exec(info)?.[1];
    if (file) site.write({ [file]: content });
    if (info !== 'console') continue;
    for (const [, command, expected] of content.matchAll(/^\$ (npx .*|git .*)\n((?:(?!\$ (?:npx|git) ).*\n)*)/gm)) {
      const args = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      const { stdout, stderr } = args[0] === 'git' ? site.git(...args.slice(1)) : site.cli(...args.slice(2));
      assert.equal((stdout + stderr).trimEnd(), expected.trimEnd(), command);
      commands++;
    }
  }
  assert.ok(commands > 0);
}

describe('the manual', () => {
  for (const recipe of page('recipes.md').split(/^(?=## (?!Install|Usage))/m)) {
    if (!recipe.includes('```console')) continue;
    it(`has a working recipe for ${recipe.slice(3, recipe.indexOf('\n'))}`, () => follow(project(), recipe));
  }
});
