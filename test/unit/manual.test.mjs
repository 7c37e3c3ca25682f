import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import { ROOT, SEEDED, project, source } from '../support/source.mjs';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');

describe('the manual has an entry for', () => {
  const TABLES = {
    helper: [source('core/helpers/index.ts').HELPERS, 'helpers.md', (name) => `^###.*\`_\\.${name}\\(`],
    option: [source('core/config/options.ts').OPTION_RULES, 'options.md', (name) => `^\\| \`${name}\` `],
    flag: [source('cli/flags.ts').FLAGS, 'command.md', (name) => `^ +(?:-\\w, )?--${name} `],
    command: [source('cli/commands/index.ts').COMMANDS, 'command.md', (name) => `^  \\[?${name}\\b`],
    check: [source('core/checks/index.ts').CHECKS, 'checks.md', (name) => `^\\| \`${name}\` `],
    stage: [source('core/stages/index.ts').STAGES, 'formats.md', (name) => `^\\| [^|]*\`${name}\``],
  };
  for (const [kind, [table, page, entry]] of Object.entries(TABLES)) {
    it(`every ${kind}`, () => {
      const text = read(`docs/${page}`);
      assert.deepEqual(
        Object.keys(table).filter((name) => !new RegExp(entry(name), 'm').test(text)),
        [],
      );
    });
  }

  it('every page, in the README', () => {
    const pages = fs.readdirSync(path.join(ROOT, 'docs')).filter((name) => /^[a-z-]+\.md$/.test(name));
    assert.deepEqual(
      pages.filter((name) => !read('README.md').includes(`](docs/${name})`)),
      [],
    );
  });
});

describe('the JSON Schema of the configuration', () => {
  const { OPTION_RULES } = source('core/config/options.ts');
  const { checkOptions } = source('core/base/option-rules.ts');
  const isValid = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(JSON.parse(read('schema.json')));

  function isAccepted(options) {
    try {
      checkOptions(options, OPTION_RULES, { warn: () => assert.fail() });
      return true;
    } catch {
      return false;
    }
  }

  it('takes the values that readwright takes, and no others', () => {
    const scalar = fc.constantFrom('text', 'html', 'hint', true, false, 0, 3, 1.5, 10);
    const key = fc.constantFrom('src', 'dest', 'readme', 'title', 'section', 'other');
    const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), fc.dictionary(key, scalar, { maxKeys: 2 }));
    const name = fc.constantFrom(...Object.keys(OPTION_RULES), 'unknown');
    fc.assert(
      fc.property(name, value, (option, given) => isValid({ [option]: given }) === isAccepted({ [option]: given })),
      { ...SEEDED, numRuns: 4000 },
    );
  });

  it('may be named in a plugin file too', async () => {
    const files = { 'readwright.config.json': { plugins: ['./shared.json'] }, 'shared.json': { $schema: 'a.json' } };
    assert.deepEqual((await project(files).build()).diagnostics, []);
  });

  it('can be named in the configuration without a warning', async () => {
    const config = { $schema: './node_modules/readwright/schema.json' };
    const site = project({ 'readwright.config.json': config, 'docs/README.tmpl.md': 'x' });
    assert.deepEqual([isValid(config), (await site.build()).diagnostics], [true, []]);
  });
});
