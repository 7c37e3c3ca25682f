/** @type {import('readwright').Plugin} */
export default {
  templates: 'templates',
  metadata: (data) => ({ support: `https://example.com/support/${data.name}` }),
  helpers: {
    // A component: it may wait, and what it returns may be HTML.
    async callout(text) {
      return text && this.block(`<p align="center"><strong>${this.call('html', text)}</strong></p>`);
    },
    // An override, which calls what it replaces.
    install(options) {
      return this.previous({ dev: true, ...options });
    },
  },
  stages: { notice: true },
};
