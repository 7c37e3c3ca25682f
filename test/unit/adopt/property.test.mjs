import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MANIFEST, SEEDED, TEMPLATE, builtProject, findings, removeProjects } from '../../support/adoption.mjs';

const RUNS = Number(process.env.ADOPT_RUNS ?? 1);
const SEED = Number(process.env.ADOPT_SEED ?? SEEDED.seed);

/** Each `@` becomes a word that stands nowhere else, so that any loss shows. */
const PROSE = [
  'The @ and the @.',
  '# On @',
  '## On @',
  '- @\n- @ too',
  '> @ said so',
  'Under @\n-----',
  '```\n# @\n```',
];
const TAGGED = [
  'Version {%= version %} of @.',
  '{%= name %} is @',
  'See [@](chart.png) or ![@](../a.js).',
  'Write [%= @ %] here.',
  '{% if (name) { %}Only @.{% } %}',
  '{% for (const n of [1, 2]) { %}Turn {%= n %} of @\n{% } %}',
  '{%= _.code("a.js") %}',
  '@ {{! hidden }} @',
];
const TYPED = [
  ...PROSE,
  '@ {%= name %}',
  '@ [% a %] {{! b }} {% c',
  '[@](docs/chart.png)',
  '@ ${a} \\ $& <%= b %>',
  '`#@',
];

const blocks = (kinds) => fc.array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 5 });
const place = fc.nat(1000);
const edits = (kinds) =>
  fc.array(fc.record({ kind: fc.constantFrom(...kinds), at: place, to: place, typed: fc.constantFrom(...TYPED) }), {
    minLength: 1,
    maxLength: 4,
  });

const uniqueWords = (text) => text.match(/\b[a-z]+\d+x\b/g) ?? [];

function namer(prefix) {
  let count = 0;
  return (text) => text.replaceAll('@', () => `${prefix}${count++}x`);
}

function edited(text, { kind, at, to, typed }, name) {
  const parts = text.split(/(?<=\n\n)/);
  const prose = [...parts.keys()].filter((index) => !parts[index].includes('](#'));
  const [index, words] = [prose[at % prose.length], uniqueWords(prose.map((each) => parts[each]).join(''))];
  if (kind === 'word') return words.length > 0 ? text.replace(words[at % words.length], name('@')) : text;
  if (kind === 'add') parts.splice(index, 0, `${name(typed)}\n\n`);
  const [taken] = kind === 'add' ? [] : parts.splice(index, 1);
  if (kind === 'move') parts.splice(to % (parts.length + 1), 0, taken);
  return parts.join('');
}

describe('for random projects and edits', function () {
  this.timeout(120_000 * RUNS);

  it('adopt and a build give the edited document, or the edit is reported', async () => {
    const source = blocks([...PROSE, ...TAGGED]);
    const shape = fc.record({
      main: source,
      a: source,
      b: source,
      crlf: fc.boolean(),
      shift: fc.constantFrom('', 0, 2),
    });
    let adopted = 0;
    const property = fc.asyncProperty(shape, edits(['word', 'add', 'remove', 'move']), async (given, steps) => {
      const [old, typed] = [namer('old'), namer('new')];
      const text = (parts) => `${old(parts.join('\n\n'))}\n`.replaceAll('\n', given.crlf ? '\r\n' : '\n');
      const options = given.shift === '' ? '' : `, { shift: ${given.shift} }`;
      const sources = {
        [TEMPLATE]: text(['# Top', ...given.main, `{%= _.doc("a.md"${options}) %}`, 'The end.']),
        'docs/a.md': text([...given.a, '{%= _.doc("b.md") %}']),
        'docs/b.md': text(given.b),
      };
      const site = await builtProject(null, { ...sources, 'docs/chart.png': '', 'a.js': 'open(1)\n' });
      const built = site.read();
      const document = steps.reduce((so, step) => edited(so, step, typed), built);
      fc.pre(document.trim() !== '');
      const result = await site.write({ 'README.md': document }).adopt();
      assert.equal(site.read(), document);
      await site.build();

      const [rebuilt, reported] = [site.read(), result.diagnostics.map(({ detail }) => detail).join('\n')];
      if (result.ok) assert.equal(rebuilt, document);
      for (const word of uniqueWords(document)) assert.ok((rebuilt + reported).includes(word), `${word} is lost`);
      assert.equal(site.read('a.js'), 'open(1)\n');
      // A value that had been written out would not follow its data.
      await site.write({ 'package.json': { ...MANIFEST, version: '3.0.0' }, 'a.js': 'shut(1)\n' }).build();
      assert.doesNotMatch(site.read(), /2\.4\.0|open\(1\)/);
      adopted += Number(result.ok);
      removeProjects();
    });
    const numRuns = 60 * RUNS;
    await fc.assert(property, { seed: SEED, numRuns, endOnFailure: RUNS > 1 });
    if (RUNS > 1) console.log(adopted, numRuns);
    assert.ok(adopted > numRuns * 0.6, `Only ${adopted} of ${numRuns} were adopted in full.`);
  });

  it('no history makes adopt undo a change to a source, or pass over a hand edit', async () => {
    const step = fc.record({
      what: fc.constantFrom('source', 'source', 'revert', 'version', 'build', 'hand', 'hand', 'adopt'),
      change: edits(['word', 'add', 'remove']).map(([first]) => ({ ...first, typed: 'Some @ and @ here.' })),
      isCommitted: fc.constantFrom(true, true, false),
    });
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 2, maxLength: 6 }),
      fc.boolean(),
      async (steps, isFresh) => {
        const [old, inSource, byHand] = [namer('old'), namer('source'), namer('hand')];
        const part = old('# Use\n\nOpen the @ gate.\n\nThen @ in @.\n\n- @\n- @\n\nAt last @.\n\n');
        const main = old('# Top\n\nVersion {%= version %} is @.\n\n{%= toc %}\n\n{%= _.doc("a.md") %}\n\nThe @ end.\n');
        const site = (await builtProject(main, { 'docs/a.md': part })).commit();
        const sources = () => uniqueWords(site.read(TEMPLATE) + site.read('docs/a.md'));
        const adopted = [];
        for (const [index, { what, change, isCommitted }] of steps.entries()) {
          if (what === 'source') site.write({ 'docs/a.md': edited(site.read('docs/a.md'), change, inSource) });
          if (what === 'revert') site.write({ 'docs/a.md': part });
          if (what === 'version') site.write({ 'package.json': { ...MANIFEST, version: `3.0.${index}` } });
          if (what === 'hand')
            site.write({
              'README.md': edited(site.read(), { ...change, kind: change.kind === 'add' ? 'add' : 'word' }, byHand),
            });
          if (what === 'build') await site.build();
          if (what === 'adopt') {
            await site.adopt();
            adopted.push(...sources());
          }
          // A fresh clone has only what was committed, and so the sources of each build.
          if (
            (isCommitted || (isFresh && ['build', 'adopt'].includes(what))) &&
            site.git('status', '--porcelain').stdout
          )
            site.commit();
        }
        if (isFresh) site.forgetBuilds();

        const [before, document] = [sources(), site.read()];
        const result = await site.adopt();
        const [after, typed] = [
          sources(),
          uniqueWords(document).filter((word) => word.startsWith('hand') && !adopted.includes(word)),
        ];

        const reported = result.diagnostics.map(({ detail }) => detail).join('\n');
        for (const word of typed) assert.ok(after.includes(word) || reported.includes(word), `${word} is passed over`);
        assert.deepEqual(
          after.filter((word) => !before.includes(word) && !typed.includes(word)),
          [],
        );
        const lost = before.filter((word) => !after.includes(word));
        assert.ok(lost.length <= typed.length, `${lost} are lost`);
        if (typed.length === 0) assert.deepEqual([findings(result), findings(await site.build())], ['', '']);
        else if (result.ok) assert.equal(findings(await site.build()), '');
        removeProjects();
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: 15 * RUNS, endOnFailure: RUNS > 1 });
  });
});
