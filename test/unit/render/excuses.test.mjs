import assert from 'node:assert/strict';
import { TEMPLATE, project } from '../../support/source.mjs';

async function builtAt(date, site, options) {
  const before = process.env.SOURCE_DATE_EPOCH;
  process.env.SOURCE_DATE_EPOCH = String(Date.parse(date) / 1000);
  try {
    await site.build({ contributing: false, ...options });
  } finally {
    if (before === undefined) delete process.env.SOURCE_DATE_EPOCH;
    else process.env.SOURCE_DATE_EPOCH = before;
  }
  return site;
}

describe('check, of a document that was built at another time', () => {
  const DATED = [
    '{%= new Date().getFullYear() %}',
    '{%= new Date().toISOString() %}',
    '{%= new Date().toUTCString() %}',
    '{%= Date.now() %}',
    '{%= grunt.template.today("mmmm d, yyyy") %}',
    '{%= grunt.template.today("yyyymmdd") %}',
    '{%= new Date().getFullYear() - 2001 %} years',
    '{%= copyright %}',
    'week {%= grunt.template.today("W") %}',
    'Q{%= Math.ceil((new Date().getMonth() + 1) / 3) %} {%= new Date().getFullYear() %}',
    '{%= new Date().toLocaleDateString("pl-PL", { dateStyle: "long" }) %}',
    '{%= encodeURIComponent(new Date().toDateString()) %}',
  ];
  for (const tag of DATED) {
    it(`excuses ${tag}, and nothing else on its line`, async () => {
      const site = project({ [TEMPLATE]: `# T\n\n{%= count %} on ${tag}\n` });
      await builtAt('2019-05-17T09:30:15Z', site, { metadata: { count: 41 } });
      assert.equal((await site.check({ metadata: { count: 41 } })).ok, true);
      assert.equal((await site.check({ metadata: { count: 42 } })).ok, false);
    });
  }

  it('sees new data in a value that the clock only helps to choose', async () => {
    const site = project({ [TEMPLATE]: 'Latest: {%= all.findLast((r) => new Date(r.on) <= new Date())?.tag %}\n' });
    const first = { on: '2018-01-01', tag: '1.1.1' };
    await builtAt('2019-05-17T09:30:15Z', site, { metadata: { all: [first] } });
    assert.equal((await site.check({ metadata: { all: [first] } })).ok, true);
    assert.equal((await site.check({ metadata: { all: [first, { on: '2020-01-01', tag: '2.3.4' }] } })).ok, false);
  });
});

describe('an in-place block whose text differs from its value', () => {
  const OPEN = '<!-- readwright: value -->';
  const END = '<!-- /readwright -->';
  const inLine = (body) => `Status: ${OPEN}${body}${END}\n`;
  const onLines = (body) => `${OPEN}\n\n${body}\n\n${END}\n`;
  const inHtml = (body) => `<div>\n    ${OPEN}\n    ${body}\n    ${END}\n</div>\n`;
  const CASES = [
    [true, onLines, '- one\n- two', '* one\n* two'],
    [true, onLines, '---', '***'],
    [true, onLines, '| a   |\n| --- |\n| 1   |', '|a|\n|-|\n|1|'],
    [true, inLine, '_new_', '*new*'],
    [false, inLine, '-', '+'],
    [false, inLine, '- 5 ms', '+ 5 ms'],
    [false, inLine, '---', '***'],
    [false, onLines, '-', '+'],
    [false, onLines, 'a\u00a0b', 'a b'],
    [false, onLines, '```text {1}\nx\n```', '```text {2}\nx\n```'],
    [false, onLines, '- 5 ms', '+ 5 ms'],
    [false, onLines, '+ 5 ms', '- 5 ms'],
    [false, onLines, '$a\\,b$', '$a,b$'],
    [false, onLines, '- \\[x] a', '- [x] a'],
    [false, onLines, '> [!NOTE] a', '> [!NOTE]\n> a'],
    [false, inHtml, '_new_', '*new*'],
  ];
  for (const [isExcused, layout, old, value] of CASES) {
    it(`is ${isExcused ? 'only restyled' : 'stale'} with ${JSON.stringify([old, value])} ${layout.name}`, async () => {
      assert.equal((await project({ 'README.md': layout(old) }).check({ metadata: { value } })).ok, isExcused);
    });
  }
});
