/** Stand-ins that load markdown-it's dependencies when they are first used, which is seldom. */
const DEFERRED = {
  entities: "export const decodeHTMLStrict = (text) => require('./entities.js').decodeHTMLStrict(text);",
  mdurl: `const real = () => require('./mdurl.js');
    export const parse = (...args) => real().parse(...args);
    export const format = (url) => real().format(url);
    export const encode = (...args) => real().encode(...args);
    export const decode = (...args) => real().decode(...args);
    Object.defineProperty(decode, 'defaultChars', { get: () => real().decode.defaultChars });`,
  'punycode.js': `const real = () => require('./punycode.js.js');
    export default { toASCII: (host) => real().toASCII(host), toUnicode: (host) => real().toUnicode(host) };`,
  'linkify-it': `export function LinkifyIt() {
    let real;
    return new Proxy({}, {
      get(_target, key) {
        real ??= new (require('./linkify-it.js').LinkifyIt)();
        return typeof real[key] === 'function' ? real[key].bind(real) : real[key];
      },
    });
  }`,
};

/** A plugin for the bundler that makes markdown-it start faster, and changes nothing that it does. */
export function quickMarkdownIt(vendored) {
  return {
    name: 'quick-markdown-it',
    resolveId(id, importer) {
      if (importer?.startsWith('\0')) return { id, external: true };
      if (!Object.hasOwn(DEFERRED, id)) return null;
      vendored.add(id);
      return `\0${id}`;
    },
    load: (id) => (id.startsWith('\0') ? DEFERRED[id.slice(1)] : null),
    transform(code, id) {
      if (!id.endsWith('markdown-it.mjs')) return null;
      // Its class fields are compiled to a helper call each, and every token has a dozen. That is a twelfth of
      // all the instructions of a build with a table of contents, which is worth this one patch.
      const assigned = code.replace(/_defineProperty\(\s*this,\s*(?:\/\*[^]*?\*\/\s*)?"(\w+)",/g, '(this.$1 =');
      if (assigned === code) throw new Error('markdown-it has changed: this transform no longer applies.');
      return assigned;
    },
  };
}
