const SAMPLE = 'examples/tide';

/** A fence that is longer than any within the text. */
function fenced(text) {
  const marks = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return `${marks}md\n${text.trimEnd()}\n${marks}`;
}

/** @type {import('readwright').Options} */
module.exports = {
  contributing: false,
  documents: { 'README.md': 'docs/README.tmpl.md', 'docs/*.md': 'docs/*.md' },
  helpers: {
    /** Shows a tag, with any text below it, and what the sample project makes of them. */
    async demo(expression, below) {
      const template = [`{%= ${expression} %}`, below].filter(Boolean).join('\n');
      const result = await require('./dist/index.js').render(template, { cwd: SAMPLE, strict: true });
      return this.block(`${fenced(template)}\n\ngives\n\n${fenced(result)}`);
    },
  },
};
