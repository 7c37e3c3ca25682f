import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SEEDED, source } from '../../support/source.mjs';

const { headingsOf } = source('core/markdown/headings.ts');
const { mayLinkToOwnHeading } = source('core/markdown/own-links.ts');
const { Markdown } = source('core/markdown/parse.ts');

describe('the look for links to own headings', () => {
  it('rules out links that no heading can answer', () => {
    assert.equal(mayLinkToOwnHeading('* [Intro](#intro)\n'), false);
    assert.equal(mayLinkToOwnHeading('## Examples\n\nSee [options](#secondary-options).\n'), false);
  });

  it('misses no link to a heading', () => {
    const words = ['Use', ' ', '*it*', '`a.b`', '[x](y)', '&#97;', 'É', 'İ', '2', '<b>c</b>', '_', '-', '目'];
    const title = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
    const headings = ['# @', '> ## @', '1. - ### @ #', '[^a]: # @', '@\n===', '> @\n> -', '<H2>@</H2>'];
    const links = ['[a](#@)', '[a]( <#@> )', '[a]:\n#@', '<a href = "#@">a</a>'];
    const property = fc.property(title, fc.constantFrom(...headings), fc.constantFrom(...links), (text, form, link) => {
      const twins = `${form.replace('@', text)}\n\n`.repeat(2);
      for (const { anchor } of headingsOf(new Markdown(twins, { mdx: false })))
        assert.ok(mayLinkToOwnHeading(twins + link.replace('@', encodeURI(anchor))));
    });
    fc.assert(property, { ...SEEDED, numRuns: 500 });
  });
});
