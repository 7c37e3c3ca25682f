import assert from 'node:assert/strict';
import fs from 'node:fs';
import { MANIFEST, TEMPLATE, builtProject, findings } from '../../support/adoption.mjs';

const PART = '# Use\n\nOpen teh gate.\n\nThen wade in.\n';
const MAIN = '# {%= name %}\n\nVersion {%= version %} is a smal kit.\n\n{%= _.doc("parts/*.md") %}\n\nThe end.\n';
const USE = 'docs/parts/use.md';
const NEW = 'Mind the current, which is strong.\n\n';
const committed = async () => (await builtProject(MAIN, { [USE]: PART })).commit();
const bump = (site, version) => site.write({ 'package.json': { ...MANIFEST, version } });
const rebuild = async (site) => (await site.build(), site.commit());

const codesOf = ({ diagnostics }) => [...new Set(diagnostics.map(({ code }) => code))].toSorted().join(' ');

/** What `check` finds, and that `adopt` changes nothing and a build says nothing. */
async function isOnlyStale(site) {
  assert.equal(codesOf(await site.check()), 'stale');
  const result = await site.adopt();
  assert.deepEqual([findings(result), result.documents, result.stale], ['', [], ['README.md']]);
  assert.equal(findings(await site.build()), '');
}

describe('on a fresh clone, a document is only stale after', () => {
  const histories = {
    'a change to a partial': (site) => site.edit('teh', 'the', USE),
    'a committed change to a partial': (site) => site.edit('Then', `${NEW}Then`, USE).commit(),
    'a new version': (site) => bump(site, '3.0.0').commit(),
    'a new partial': (site) => site.write({ 'docs/parts/z.md': NEW }).commit(),
    'a change that was built and taken back': async (site) =>
      (await rebuild(site.edit('teh', 'the', USE))).edit('the', 'teh', USE).commit(),
    'a paragraph that was added, built and removed': async (site) =>
      (await rebuild(site.edit('Then', `${NEW}Then`, USE))).edit(NEW, '', USE),
    'a paragraph that was removed, built and put back': async (site) =>
      (await rebuild(site.edit('\nThen wade in.\n', '', USE))).write({ [USE]: PART }).commit(),
    'a partial that was added, built and deleted': async (site) =>
      (await rebuild(site.write({ 'docs/parts/z.md': NEW }))).write({ 'docs/parts/z.md': null }).commit(),
    'a version that was built and taken back': async (site) =>
      bump(await rebuild(bump(site, '3.0.0')), '2.4.0').commit(),
    'a build in a commit of its own, and a further change': async (site) =>
      (await rebuild(site.edit('teh', 'the', USE).commit())).edit('the', 'that', USE).commit(),
    'a hand edit that was adopted, and then removed from the source': async (site) => {
      await site.edit('Then', `${NEW}Then`).commit().adopt();
      return site.commit().edit(NEW, '', USE).commit();
    },
    'a hand edit that was adopted, and then reworded in the source': async (site) => {
      await site.edit('wade', 'dive').commit().adopt();
      return site.commit().edit('dive', 'swim', USE);
    },
    'a paragraph that was built, and removed as its partial was renamed': async (site) =>
      (await rebuild(site.edit('Then', `${NEW}Then`, USE)))
        .write({ [USE]: null, 'docs/parts/usage.md': PART })
        .commit(),
    'a condition that was on for one build': async (site) => {
      await rebuild(site.edit('The end', `{% if (version === "3.0.0") { %}${NEW}{% } %}The end`, TEMPLATE));
      return bump(await rebuild(bump(site, '3.0.0')), '3.0.1').commit();
    },
    'a new version, in a new line that joins it to a word': async (site) =>
      bump(await rebuild(site.edit('Then', 'Get v{%= version %} now.\n\nThen', USE)), '3.0.0').commit(),
    'a wider cell in a padded table, built and taken back': async (site) => {
      await rebuild(site.edit('The end.', '{%= _.table([["About", "Name"], [description, name]]) %}', TEMPLATE));
      await rebuild(site.write({ 'package.json': { ...MANIFEST, description: 'Tide tables for each harbour.' } }));
      return site.write({ 'package.json': MANIFEST }).commit();
    },
    'a removal by hand that a build undid, and the source then made': async (site) =>
      (await rebuild(site.edit('\nThen wade in.\n', '').commit())).edit('\nThen wade in.\n', '', USE).commit(),
  };
  for (const [name, change] of Object.entries(histories))
    it(name, async () => isOnlyStale((await change(await committed())).forgetBuilds()));

  it('a change to a template that was made from a README kept by hand', async () => {
    const site = await builtProject('Placeholder.\n');
    site
      .write({ [TEMPLATE]: null, 'README.md': PART })
      .commit()
      .edit('Then', `${NEW}Then`)
      .commit();
    site
      .write({ [TEMPLATE]: site.read() })
      .commit()
      .edit(NEW, '', TEMPLATE)
      .edit('teh', 'the', TEMPLATE);
    await isOnlyStale(site.forgetBuilds());
  });

  it('a build on another day, though an older one was in the same month', async () => {
    const saved = process.env.SOURCE_DATE_EPOCH;
    const on = (day) => (process.env.SOURCE_DATE_EPOCH = String(Date.parse(`${day}T12:00Z`) / 1000));
    try {
      on('2024-10-05');
      const site = (await builtProject('Built in {%= grunt.template.today("mmmm yyyy") %}.\n')).commit();
      on('2024-11-05');
      await rebuild(site);
      on('2025-10-05');
      assert.equal(findings(await site.forgetBuilds().build()), '');
      assert.equal(site.read(), 'Built in October 2025.\n');
    } finally {
      if (saved === undefined) delete process.env.SOURCE_DATE_EPOCH;
      else process.env.SOURCE_DATE_EPOCH = saved;
    }
  });

  it('a change to the expression of a block', async () => {
    const readme = '<!-- readwright: _.doc("a.md") -->\n<!-- /readwright -->\n';
    const site = await builtProject(null, { 'README.md': readme, 'docs/a.md': 'Aye.\n', 'docs/b.md': 'Bee.\n' });
    await isOnlyStale(site.commit().edit('a.md', 'b.md').commit().forgetBuilds());
  });
});

describe('on a fresh clone, a hand edit is found', () => {
  const fix = (site) => site.edit('smal ', 'small ');
  const histories = {
    'in a commit': (site) => fix(site).commit(),
    'in the index': (site) => (fix(site).git('add', '-A'), site),
    'beneath another': (site) => site.edit('smal ', 'smol ').commit().edit('smol ', 'small ').commit(),
    'before a newer partial': (site) => fix(site).commit().edit('wade', 'swim', USE).commit(),
    'after a newer partial': (site) => fix(site.edit('wade', 'swim', USE).commit()).commit(),
    'in one commit with a newer partial': (site) => fix(site.edit('wade', 'swim', USE)).commit(),
    'in one commit with a build': async (site) => (
      await site.edit('Then', `${NEW}Then`, USE).build(),
      fix(site).commit()
    ),
    'on the line of a newer value': (site) => bump(fix(bump(site, '2.5.0').commit()).commit(), '3.0.0').commit(),
    'on the line of a newer word': (site) => fix(site).commit().edit('Version', 'Release', TEMPLATE).commit(),
    'merged from a branch': async (site) => {
      site.git('checkout', '-qb', 'fix');
      fix(site).commit().git('checkout', '-q', 'main');
      (await rebuild(site.edit('wade', 'swim', USE))).git('merge', '-q', '--no-edit', 'fix');
      return site;
    },
  };
  for (const [name, change] of Object.entries(histories)) {
    it(name, async () => {
      const site = (await change(await committed())).forgetBuilds();
      const [part, template] = [site.read(USE), site.read(TEMPLATE)];
      assert.match(findings(await site.check()), /edited by hand. Run "readwright adopt"/);
      const warning = findings(await site.build());
      assert.match(warning, /^3 The build has replaced a (?:committed|staged) hand edit.*"readwright adopt"\.$/);
      site.git(.../"git (.*?)"/.exec(warning)[1].split(' '));
      assert.equal(findings(await site.adopt()), '');
      assert.deepEqual([site.read(USE), site.read(TEMPLATE)], [part, template.replace('smal ', 'small ')]);
      assert.equal(findings(await site.build()), '');
    });
  }

  it('after a line with a condition, and stays outside that condition', async () => {
    const line = '{% if (version < "3") { %}It is old.{% } %}\n\n';
    const site = (await builtProject(`${line}The end.\n`)).commit().edit('The end', `${NEW}The end`).commit();
    assert.equal(findings(await site.forgetBuilds().adopt()), '');
    assert.equal(site.read(TEMPLATE), `${line}${NEW}The end.\n`);
  });

  it('on its own line, though a stale line is near', async () => {
    const site = bump((await committed()).edit('## Use', '## Usage').commit(), '3.0.0').forgetBuilds();
    assert.match(findings(await site.check()), /^5 This was edited by hand/);
  });

  it('at the end of a partial, between changes to package.json', async () => {
    const site = await committed();
    const depend = (range) => site.write({ 'package.json': { ...MANIFEST, dependencies: { moon: range } } }).commit();
    depend('1').edit('wade in.\n', 'wade in.\n\nAnd the end is in sight.\n').commit();
    assert.equal(findings(await depend('2').forgetBuilds().adopt()), '');
    assert.equal(site.read(USE), `${PART}\nAnd the end is in sight.\n`);
  });

  it('in a commit that a later build replaced, once the file is restored', async () => {
    const site = await rebuild(
      fix(await committed())
        .commit()
        .edit('wade', 'swim', USE),
    );
    site.forgetBuilds().git('restore', '--source=HEAD~', 'README.md');
    await site.adopt();
    assert.deepEqual(
      [site.read(USE), site.read(TEMPLATE)],
      [PART.replace('wade', 'swim'), MAIN.replace('smal ', 'small ')],
    );
  });
});

describe('where both sides may have changed', () => {
  async function changesNothing(site, expected) {
    const result = await site.adopt();
    assert.match(findings(result), expected);
    assert.deepEqual([result.ok, result.documents], [false, []]);
  }

  it('words that were added beside a value are adopted though the value has changed', async () => {
    const site = (await builtProject('Version {%= version %} is out.\n')).commit();
    site.edit(' is', ' (codename Neap) is').commit();
    site
      .write({ 'package.json': { name: 'tide', version: '9.8.7' } })
      .commit()
      .forgetBuilds();
    assert.equal(findings(await site.adopt()), '');
    assert.equal(site.read(TEMPLATE), 'Version {%= version %} (codename Neap) is out.\n');
  });
  it('a committed edit beside a tag that a later commit removes is reported', async () => {
    const site = (await builtProject('Get the kit {%= version %} today.\n')).commit();
    site.edit('2.4.0', '2.4.0 (Neap)').commit().edit(' {%= version %}', '', TEMPLATE).commit();
    assert.match(findings(await site.forgetBuilds().build()), /has replaced a committed hand edit/);
  });

  for (const [done, left] of Object.entries({ copied: 'Open teh gate.\n\n', moved: '' })) {
    it(`a paragraph that was ${done} by hand is reported, though its source has reworded it`, async () => {
      const site = (await committed())
        .edit('Open teh gate.\n\n', left)
        .edit('The end.\n', 'The end.\n\nOpen teh gate.\n');
      site.commit().edit('Open', 'Shut', USE).commit().forgetBuilds();
      assert.match(findings(await site.build()), /replaced a committed hand edit/);
    });
  }

  it('a removal is not taken for adopted when its partial is renamed', async () => {
    const site = (await committed()).edit('\nThen wade in.\n', '').commit();
    site.write({ [USE]: null, 'docs/parts/usage.md': PART }).commit();
    assert.match(findings(await site.forgetBuilds().build()), /has replaced a committed hand edit/);
  });

  it('an edit to a computed value is reported, though its data changed before and after it', async () => {
    const site = (await builtProject('Top.\n\n{%= description.toUpperCase() %}\n')).commit();
    bump(bump(site, '2.5.0').commit().edit('TABLES', 'CHARTS').commit(), '2.6.0').commit();
    assert.match(findings(await site.forgetBuilds().build()), /may have replaced/);
  });

  it('a reverted build does not undo its source', async () => {
    const site = await rebuild((await committed()).edit('wade', 'swim', USE).commit());
    site.forgetBuilds().git('revert', '--no-edit', 'HEAD');
    await changesNothing(site, /It is not known/);
    assert.match(findings(await site.build()), /may have replaced/);
  });

  it('no part of a line is adopted if another part is in conflict', async () => {
    const site = (await committed()).edit('Then wade in', 'Now dive in').edit('wade', 'swim', USE);
    await changesNothing(site, /source has changed since/);
  });

  const NEW_TAGS = {
    'a value': ['Old words.\nOn Mondays, too.\n', { [TEMPLATE]: 'Old words.\nv{%= version %}\n' }],
    'a partial': [
      'Old words.\n\n## Thanks\n\nTo my cat.\n',
      { [TEMPLATE]: "Old words.\n\n{%= _.doc('faq.md') %}", 'docs/faq.md': '# Questions\n\nAsk away!\n' },
    ],
    'a value in place of the words': ['Better words.\n', { [TEMPLATE]: '{%= name %} words.\n' }],
  };
  for (const [name, [edited, sources]] of Object.entries(NEW_TAGS)) {
    it(`a committed edit where the source has since gained ${name} is a conflict`, async () => {
      const site = (await builtProject('Old words.\n')).commit();
      site.write({ 'README.md': edited }).commit().write(sources).commit().forgetBuilds();
      assert.match(findings(await site.adopt()), /Merge the two/);
      assert.match(findings(await site.build()), /replaced a committed hand edit/);
    });
    it(`a source that has gained ${name} is no hand edit`, async () => {
      const site = (await builtProject('First.\n')).commit();
      await site.write({ [TEMPLATE]: edited }).build();
      site.commit().write(sources).commit().forgetBuilds();
      assert.equal(findings(await site.adopt()) + findings(await site.build()), '');
    });
  }
  it('an edit to words that the source has changed too is a conflict, even under force', async () => {
    for (const keep of [(site) => site, (site) => site.commit().forgetBuilds()]) {
      const site = keep((await committed()).edit('wade', 'dive')).edit('wade', 'swim', USE);
      await changesNothing(site, /source has changed since.* docs\/parts\/use.md:5$/);
      assert.deepEqual((await site.adopt({ force: true })).documents, []);
      assert.equal(codesOf(await site.check()), 'hand-edit');
      assert.match(findings(await site.build()), /readwright adopt/);
    }
  });

  for (const file of ['README.md', USE]) {
    it(`a shallow clone cannot tell that it was ${file}`, async () => {
      const site = (await committed()).edit('teh', 'the', file).commit().forgetBuilds();
      site.write({ '.git/shallow': site.git('rev-parse', 'HEAD').stdout });
      await changesNothing(site, /shallow clone/);
      assert.equal(codesOf(await site.check()), 'stale');
      assert.equal(findings(await site.build()), '');
      site.git('restore', 'README.md');
      await changesNothing(site, /shallow clone/);
    });
  }

  it('with no history at all, force takes the side of the document', async () => {
    const site = (await builtProject(MAIN, { [USE]: PART })).forgetBuilds().edit('teh', 'the');
    await changesNothing(site, /neither git nor the record.*--force/);
    assert.equal((await site.adopt({ force: true })).ok, true);
    assert.equal(site.read(USE), PART.replace('teh', 'the'));
  });

  it('text that is saved from before the last build does not undo that build', async () => {
    const site = await builtProject(MAIN, { [USE]: PART });
    const old = site.read();
    await site.edit('Then', `${NEW}Then`, USE).build();
    await changesNothing(site.write({ 'README.md': old }), /It is not known/);
  });
});

describe('from the record of builds', () => {
  it('a restored copy gives its edit, and does not undo what that build brought', async () => {
    const site = (await builtProject(MAIN, { [USE]: PART })).edit('smal ', 'small ').edit('wade', 'swim', USE);
    fs.copyFileSync(site.at(/A copy is at (.*)/.exec(findings(await site.build()))[1]), site.at('README.md'));
    assert.equal(findings(await site.adopt()), '');
    assert.deepEqual(
      [site.read(USE), site.read(TEMPLATE)],
      [PART.replace('wade', 'swim'), MAIN.replace('smal ', 'small ')],
    );
  });

  it('a staged edit to a computed value is found, though its data has changed too', async () => {
    const site = (await builtProject('Top.\n\n{%= description.toUpperCase() %}\n')).commit();
    await site.write({ 'package.json': { ...MANIFEST, description: 'Moon charts.' } }).build();
    site.edit('MOON', 'LUNAR').git('add', '-A');
    assert.match(findings(await site.build()), /staged hand edit/);
  });

  it('an edit in the very first commit is found', async () => {
    const site = (await builtProject(MAIN, { [USE]: PART })).edit('teh', 'the').commit();
    assert.match(findings(await site.build()), /committed hand edit/);
    site.git('restore', 'README.md');
    assert.equal(findings(await site.adopt()), '');
    assert.equal(site.read(USE), PART.replace('teh', 'the'));
  });

  it('a build from sources that were then discarded is stale', async () => {
    const site = await committed();
    await site.edit('Then', `${NEW}Then`, USE).build();
    site.git('restore', 'docs');
    await isOnlyStale(site);
  });

  it('a long document is measured against its last build too', async () => {
    const long = Array.from({ length: 5000 }, (_none, index) => `Line ${index} of the table.\n`).join('');
    const site = (await builtProject(long)).edit('Line 4000 ', 'Row 4000 ');
    assert.equal(findings(await site.adopt()), '');
    assert.equal(site.read(TEMPLATE), site.read());
  });
});
