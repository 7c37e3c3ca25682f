import assert from 'node:assert/strict';
import { comment, rows } from '../../support/reference.mjs';
import { TEMPLATE, project, source } from '../../support/source.mjs';

const { Files } = source('core/files/files.ts');
const { listTypeAddresses, refreshTypedefs } = source('core/commands/types.ts');

const xml = (body) => `<types>${body}</types>`;
const MARKER = '/* typal t.xml */\n';

/** The new text of a.js, which a second run must leave alone. */
function refreshed(files, expandsParams = false) {
  const p = project(files);
  const run = () => refreshTypedefs(new Files(p.cwd), ['a.js'], { flags: [], expandsParams })[0].traced.text;
  const text = run();
  p.write({ 'a.js': text });
  assert.equal(run(), text);
  return text;
}

describe('typedefs from types.xml', () => {
  const embedding = {
    'board.xml': xml('<type name="Board" type="1" />'),
    't.xml': xml('<embed src="board.xml" /><type name="Shelf" type="2" />'),
  };

  it('replace what typal embedded', () => {
    const old = `${MARKER}/** @typedef {0} Shelf */\n/* typal-embed board.xml */\n/** @typedef {0} Board */\n/** Kept. */\n`;
    assert.equal(
      refreshed({ ...embedding, 'a.js': old }),
      `${MARKER}${comment('@typedef {1} Board', '@typedef {2} Shelf')}/** Kept. */\n`,
    );
  });

  it('take no-embed for noEmbed', () => {
    const marker = '/* typal t.xml no-embed */\n';
    assert.equal(refreshed({ ...embedding, 'a.js': marker }), marker + comment('@typedef {2} Shelf'));
  });

  it('keep examples and initial values', () => {
    const props =
      '<prop string name="mode" example="use.js" example-override="../src => oven">How.</prop><prop number name="heat" initial="180">Degrees.</prop>';
    const files = { 't.xml': xml(`<type name="Oven">${props}</type>`), 'use.js': "import '../src'\n\nbake('*/')\n" };
    assert.equal(
      refreshed({ ...files, 'a.js': MARKER }),
      MARKER +
        comment(
          '@typedef {Object} Oven',
          '@prop {string} mode How.',
          '```js',
          "import 'oven'",
          '',
          "bake('*\\/')",
          '```',
          '@prop {number} heat Degrees. Initially `180`.',
        ),
    );
  });
});

describe('the expansion of @param', () => {
  const types = xml(`
    <type name="Base"><prop number name="zoom" default="2">Scale.</prop></type>
    <type name="Plan" extends="Base" desc="What to do."><prop string name="title">Its name,\nin short.</prop></type>
    <type name="Shut" noExpand><prop string name="a" /></type>
    <type name="Flat" spread><prop string name="a" /><prop number name="b" opt /></type>`);
  const expanded = (before) =>
    refreshed({ 't.xml': types, 'a.js': `${before}go();\n\n${MARKER}` }, true).split('go();')[0];
  const members = [
    '@param {string} plan.title Its name,',
    'in short.',
    '@param {number} [plan.zoom=2] Scale. Default `2`.',
  ];

  it("adds the type's description and a line for each member, also of its bases", () => {
    assert.equal(
      expanded(comment('Runs.', '', '@param {!Plan} [plan]', '', '@returns {1}')),
      comment('Runs.', '', '@param {!Plan} [plan] What to do.', ...members, '', '@returns {1}'),
    );
  });

  it("replaces earlier lines, and keeps the author's own words", () => {
    const [own, deeper] = ['@param {Plan} plan Mine.', '@param {number} plan.title.length Mine too.'];
    assert.equal(
      expanded(comment(own, '@param {1} plan.gone Old', 'words.', deeper)),
      comment(own, ...members, deeper),
    );
  });

  it('opens up a comment on one line', () => {
    assert.equal(expanded('/** @param {Plan} plan */\n'), comment('@param {Plan} plan What to do.', ...members));
  });

  it('honours noExpand and spread, and leaves other types and fenced code alone', () => {
    const untouched = `/**\n   *  @param {Shut} a\n * @param {Other} b\n * \`\`\`\n * @param {Plan} c\n * \`\`\`\n */\n`;
    assert.equal(expanded(untouched), untouched);
    assert.equal(expanded(comment('@param {Flat} flat')), comment('@param {{ a: string, b?: number }} flat'));
  });
});

describe('_.types with a namespace', () => {
  it('leaves it out of names and types', async () => {
    const types =
      '<types ns="kit"><type name="Plan"><prop type="!Array<kit.Step|my.kit.X>" name="steps" /></type></types>';
    const text = await project({ 't.xml': types }).render('{%= _.types("t.xml", { namespace: "kit" }) %}');
    assert.match(text, /id="type-plan"[^>]*>`Plan`/);
    assert.equal(rows(text)[1], 'steps* / !Array<Step|my.kit.X>');
  });
});

describe('typedefs.json', () => {
  const addresses = async ({ cwd }, output = 'typedefs.json') =>
    JSON.parse((await listTypeAddresses({ options: { cwd } }, output))[0].traced.text);

  it("has the address of each type's entry, which a dependant's reference then links to", async () => {
    const written = await addresses(
      project({
        'a.ts': `export function gauge() {}\n${comment('Reads', 'levels.', '', 'More.')}export class Gauge {}`,
        't.xml': '<types ns="sea"><type name="Port" /></types>',
        [TEMPLATE]: '{%= _.api("a.ts") %}\n\n{%= _.types("t.xml") %}\n',
      }),
    );
    const page = 'https://github.com/harbour/tide/blob/HEAD/README.md';
    assert.deepEqual(written, {
      Gauge: { link: `${page}#gauge-1`, description: 'Reads levels.' },
      'sea.Port': { link: `${page}#type-seaport`, description: '' },
    });
    const dependant = project({
      'package.json': { name: 'boat', dependencies: { tide: '*' } },
      'node_modules/tide/package.json': { name: 'tide' },
      'node_modules/tide/typedefs.json': written,
      'a.ts': 'export function sail(gauge: Gauge) {}',
    });
    assert.ok((await dependant.render('{%= _.api("a.ts") %}')).includes(`[\`Gauge\`](${page}#gauge-1)`));
  });

  it('is refused without types, and in place of a file that is something else', async () => {
    const p = project({ [TEMPLATE]: '# Tide\n' });
    await assert.rejects(addresses(p), /No document of this project has an entry for a type/);
    await assert.rejects(addresses(p, 'src/index.js'), /cannot go to src\/index\.js/);
    await assert.rejects(addresses(p, 'package.json'), /package\.json holds something other than/);
  });
});
