import assert from 'node:assert/strict';
import { TEMPLATE, messages, project } from '../../support/source.mjs';

describe('encodings', () => {
  for (const [order, hex] of Object.entries({ little: 'fffe000061000000', big: '0000feff00000061' })) {
    it(`refuses ${order}-endian UTF-32 by name`, async () => {
      const site = project({ 'a.txt': Buffer.from(hex, 'hex') });
      await assert.rejects(site.render('{%= _.read("a.txt") %}'), /a\.txt: error: .*UTF-32/);
    });
  }
});

describe('code pages', () => {
  const SAMPLES = {
    gbk: ['潮汐表', 'b3b1cfabb1ed'],
    cp1251: ['Море', 'cceef0e5'],
    'Shift-JIS': ['しお表', '82b582a8955c'],
    'windows-1250': ['Wisła', '576973b361'],
  };
  const bytes = (...parts) => Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 ? 'hex' : 'utf8')));

  for (const [encoding, [text, hex]] of Object.entries(SAMPLES)) {
    it(`reads ${encoding} if the option names it, and warns if it does not`, async () => {
      const site = project({ [TEMPLATE]: bytes('# Tides\n\n', hex) });
      assert.match(messages(await site.build()), /tmpl\.md:3 This file is not UTF-8.*option "encoding"/);
      assert.equal(messages(await site.write({ 'readwright.config.json': { encoding } }).build()), '');
      assert.equal(site.read(), `# Tides\n\n${text}`);
    });

    it(`keeps ${encoding} in a file that is updated in place`, async () => {
      const file = (body) => bytes('', hex, ' <!-- readwright: word -->', body, '<!-- /readwright -->\n');
      const site = project({ 'README.md': file('') });
      await site.build({ encoding, metadata: { word: text } });
      assert.deepEqual(site.bytes(), file(hex));
      await assert.rejects(site.build({ encoding, metadata: { word: '🌊' } }), /README\.md:1: .*cannot hold "🌊"/);
    });
  }

  it('takes Western text for Windows-1252 without a warning', async () => {
    const text = 'A ação é útil. Größe: 5 m³, £3. Päivää! «Été» ··· ¿Qué? Það þýðir já.';
    const site = project({ [TEMPLATE]: Buffer.from(text, 'latin1') });
    assert.deepEqual([messages(await site.build()), site.read()], ['', text]);
  });

  const declarations = [
    '<?xml version="1.0" encoding="windows-1251"?>',
    '<!doctype html>\n<meta charset=cp1251>',
    '#!/bin/python\n# coding: cp1251',
  ];
  for (const declaration of declarations) {
    it(`follows ${JSON.stringify(declaration)} before the option`, async () => {
      const site = project({ a: bytes(`${declaration}\n`, 'cceef0e5') });
      assert.match(await site.render('{%= _.read("a") %}', { encoding: 'gbk' }), /Море$/);
    });
  }

  it('refuses an unknown name, bytes that do not fit, and a file that would not come back as it was', async () => {
    const site = project({
      a: bytes('\n', '82b582'),
      'README.md': bytes('', 'fa5b', ' <!-- readwright: 1 --><!-- /readwright -->'),
    });
    await assert.rejects(site.render('', { encoding: 'morse' }), /"encoding" must name a code page/);
    await assert.rejects(site.render('{%= _.read("a") %}', { encoding: 'sjis' }), /a:2: .*neither UTF-8 nor shift_jis/);
    await assert.rejects(site.build({ encoding: 'sjis' }), /without changing other bytes/);
  });
});
