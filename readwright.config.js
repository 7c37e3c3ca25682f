/** @type {import('readwright').Options} */
module.exports = {
  plugins: ['./docs/plugin/index.ts'],
  documents: {
    'README.md': 'docs/README.tmpl.md',
    'CONTRIBUTING.md': 'docs/CONTRIBUTING.tmpl.md',
    'schema.json': 'docs/plugin/schema.json.tmpl',
    'docs/*.md': 'docs/*.md',
  },
};
