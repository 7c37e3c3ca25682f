// Usage: node scripts/pack.mjs before|after. An install from git needs the `prepare` script, to build dist/. A tarball is
// built already, and npm warns whoever installs one that has that script, so it is packed under another name.
import fs from 'node:fs';

const [from, to] = process.argv[2] === 'before' ? ['prepare', '_prepare'] : ['_prepare', 'prepare'];
const manifest = new URL('../package.json', import.meta.url);
fs.writeFileSync(manifest, fs.readFileSync(manifest, 'utf8').replace(`"${from}":`, `"${to}":`));
