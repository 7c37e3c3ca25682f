import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

const FILES = { 'index.js': '', 'data/a.json': '{"n":1}', 'data/b.txt': 'B' };

async function built(template, helpers, { files, ...options } = {}) {
  const site = project({ [TEMPLATE]: template, ...FILES, ...files });
  const result = await site.build({ helpers, ...options });
  return { ...result, text: site.read().trim(), said: messages(result) };
}
const using = (use, template = '{%= _.use() %}', options = {}) =>
  built(
    template,
    {
      use() {
        return use(this);
      },
    },
    options,
  );
const wait = async () => '';

describe("a helper's context", () => {
  const CASES = [
    [(self) => self.output, 'README.md'],
    [(self) => self.root.endsWith('tide'), 'true'],
    [(self) => self.read('data/b.txt') + self.readData('data/a.json').n, 'B1'],
    [(self) => ['data', 'index.js', 'gone'].map(self.kind).join(), 'folder,file,'],
    [
      (self) =>
        self
          .list('data', /txt/)
          .map(({ name }) => name)
          .join(),
      'b.txt',
    ],
    [(self) => self.glob(['data/*', '!**/*.txt']).join(), 'data/a.json'],
    [(self) => JSON.stringify(self.entryPoints()), '[{"specifier":"tide","files":["index.js"]}]'],
    [(self) => self.render('{%= name %} {%= version %}', { name: 'ebb' }), 'ebb 2.4.0'],
    [(self) => self.fence('```', 'md'), '````md\n```\n````'],
    [(self) => self.escapeMdx('{a}'), '{a}'],
    [(self) => JSON.stringify(self.options(null, {})), '{}'],
    [
      (self) =>
        [
          'name' in self.data,
          'gone' in self.data,
          Object.hasOwn(self.data, 'gone'),
          typeof self.data[Symbol.iterator],
        ].join(),
      'true,false,false,undefined',
    ],
    [(self) => ['name', 'toc'].map((name) => Object.keys(self.data).includes(name)).join(), 'true,false'],
    [(self) => ((self.metadata.name = 'ebb'), self.metadata.name), 'tide'],
    [(self) => ((self.data.name = 'ebb'), self.render('{%= name %}')), 'ebb'],
    [(self) => self.block('a\nb'), '- a\n  b', '- {%= _.use() %}'],
    [(self) => self.block('a'), 'x a', 'x {%= _.use() %}'],
    [(self) => self.block('a', { standalone: true }), 'x\n\na\n\ny', 'x{%= _.use() %}y'],
    [(self) => self.render('a\nb'), '- a\nb', '- {%= _.use() %}'],
    [(self) => self.fence('a'), 'x\n\n```\na\n```', 'x{%= _.use() %}'],
    [
      (self) => JSON.stringify(self.headings()),
      '## A b\n\n[{"level":2,"text":"A b","anchor":"a-b"}]',
      '## A b\n\n{%= _.use() %}',
    ],
  ];
  for (const [use, text, template] of CASES)
    it(`answers ${String(use).replace(/\s+/g, ' ')}`, async () =>
      assert.equal((await using(use, template)).text, text));

  const FAULTS = [
    [(self) => self.kind(1), /_\.use needs a path, but got a number/],
    [(self) => self.list(''), /_\.use needs a folder, but got an empty string/],
    [(self) => self.glob(['a', 1]), /_\.use needs a glob/],
    [(self) => self.options('a', {}), /_\.use needs an object of options, but got/],
    [(self) => self.call('contributers'), /Unknown helper "_\.contributers"\. Did you mean "contributors"/],
    [(self) => self.previous(), /_\.use replaces no other helper/],
    [(self) => self.render('{%= gone %}'), /README\.tmpl\.md:3\b.*Unknown name "gone"/],
    [() => assert.fail('Aground'), /README\.tmpl\.md:3\b.*use failed: Aground/],
    [async () => assert.fail('Sunk'), /README\.tmpl\.md:3\b.*use failed: Sunk/],
  ];
  for (const [use, message] of FAULTS)
    it(`fails with ${message}`, () => assert.rejects(using(use, 'A\n\n{%= _.use() %}'), message));

  it('warns at its tag, with the tags that led there', async () => {
    const files = { 'docs/a.md': '\n{%= _.doc("b.md") %}', 'docs/b.md': '\n\n{%= _.use() %}' };
    const { diagnostics, said } = await using((self) => self.warn('Shallow.'), '{%= _.doc("a.md") %}', { files });
    assert.equal(said, 'docs/b.md:3 Shallow.');
    assert.equal(diagnostics[0].code, 'helper');
    assert.deepEqual(
      diagnostics[0].trace.map(({ file, line, excerpt }) => [file, line, excerpt]),
      [
        ['docs/a.md', 2, undefined],
        [TEMPLATE, 1, undefined],
      ],
    );
  });

  it('warns of an unknown option', async () => {
    const { diagnostics } = await using((self) => void self.options({ depth: 1 }, {}));
    assert.deepEqual(
      diagnostics.map(({ code, message }) => [code, message.slice(0, 7)]),
      [['unknown-option', '_.use: ']],
    );
  });

  it('escapes for an MDX document', async () => {
    const site = project({ 'a.tmpl.mdx': '{%= _.use() %}' });
    await site.build({
      documents: { 'A.mdx': 'a.tmpl.mdx' },
      helpers: {
        use() {
          return this.escapeMdx('{a}');
        },
      },
    });
    assert.match(site.read('A.mdx'), /^\\\{a/);
  });

  it("reaches a plugin's helper that it replaces, and names the plugin that fails", async () => {
    const plugins = [{ name: 'pilot', helpers: { use: (n) => (n ? `<${n}>` : assert.fail('Aground')) } }];
    const helpers = {
      use(n) {
        return `${this.previous(n)}!`;
      },
    };
    assert.equal((await built('{%= _.use(1) %}', helpers, { plugins })).text, '<1>!');
    await assert.rejects(built('{%= _.use(0) %}', helpers, { plugins }), /pilot.*Aground/);
  });

  it('lets the template catch the very error that was thrown', async () =>
    assert.equal(
      (await using(() => assert.fail('Aground'), '{% try { _.use() } catch (error) { print(error.message) } %}')).text,
      'Aground',
    ));

  it('nests 100 includes, and no more', async () => {
    const files = Object.fromEntries(
      Array.from({ length: 100 }, (_item, n) => [`docs/${n + 1}.md`, `{%= _.doc("${n}.md") %}`]),
    );
    files['docs/0.md'] = '{%= name %}';
    assert.equal((await built('{%= _.doc("99.md") %}', {}, { files })).text, 'tide');
    await assert.rejects(built('{%= _.doc("100.md") %}', {}, { files }), /nested past the limit of 100/);
  });
});

describe("the user's own objects, in a template that runs again", () => {
  class Gauge {
    level = 0;
    spare = 1;
    rise() {
      return ++this.level;
    }
  }
  const CASES = {
    '{%= gauge.level %}{%= gauge.rise() %}{%= gauge.level %}': '011',
    '{% for (const n of [1, 2]) { print(gauge.level); gauge.rise(); } %}': '01',
    '{% gauge.level += 2 %}{%= gauge.rise() %}': '3',
    '{%= "spare" in gauge %} {% delete gauge.spare %} {%= "spare" in gauge %} {%= Object.keys(gauge).join() %}':
      'true  false level',
    '{%= Object.keys(gauge).length %}{% gauge.more = 1 %}{%= Object.keys(gauge).length %}': '23',
    '{%= new Gauge().rise() %} {%= gauge instanceof Gauge %}': '1 true',
    '{%= ticket.next %}{%= ticket.next %}': '12',
    '{%= next() %}{%= next() %}': '12',
    '{%= steps[0]() %}{%= Array.isArray(steps) %}': '1true',
    '{%= own() %}': 'tide',
    '{%= [bytes.toString(), day.getTime(), /a/.test(boxed), "ab".replace(pattern, "")].join() %}': 'a,5,true,b',
    '{% list.push(2) %}{%= _.lengthOf(list) %}{% list.push(3) %}{%= _.lengthOf(list) %}': '23',
    '{% const mine = []; _.add(mine); _.add(mine) %}{%= mine.join() %}': '0,1',
    '{% const mine = []; _.keep(mine); mine.push(1) %}{%= _.kept() %}{%= mine.join() %}': '11,9',
    '{% let n = 0; _.twice(() => n++) %}{%= n %}': '2',
    '{% const mine = {} %}{%= _.same(mine) === mine %} {%= _.same(gauge) === gauge %}': 'true true',
    '{% try { _.wait(1) } catch { print("caught") } %}A': 'A',
    '{% _.macro("m", (a) => a + _.wait(2)) %}{%= _.m("a") %}{%= next() %}': 'a1',
  };
  for (const [template, expected] of Object.entries(CASES))
    it(`give ${expected} for ${template}`, async () => {
      let [count, kept] = [0];
      const list = [1];
      const metadata = {
        Gauge,
        list,
        gauge: new Gauge(),
        next: () => ++count,
        steps: [() => ++count],
        ticket: {
          get next() {
            return ++count;
          },
        },
        own() {
          return this.name;
        },
        bytes: Buffer.from('a'),
        day: new Date(5),
        boxed: Object('a'),
        pattern: /a/,
      };
      const helpers = {
        wait,
        lengthOf: ({ length }) => length,
        add: (to) => void to.push(to.length),
        keep: (given) => void (kept = given),
        kept: () => kept.push(9) - 1,
        twice: (work) => [work(), work()],
        same: (given) => given,
      };
      const { text, said } = await built(`${template}{% _.wait() %}`, helpers, { metadata });
      assert.deepEqual([text, said, list], [expected, '', [1]]);
    });
});
