import fs from 'node:fs';
import path from 'node:path';

export const NOTICES = 'dist/THIRD-PARTY-LICENSES.txt';
const RULE = `\n${'-'.repeat(80)}\n\n`;

/** Writes the name, version and licence of every package that has code in the bundles. */
export function writeNotices(moduleIds) {
  const folders = [...moduleIds]
    .map((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0])
    .filter(Boolean);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const licenseFile = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = licenseFile ? fs.readFileSync(path.join(folder, licenseFile), 'utf8').trim() : '';
    return `${name} ${version}${license ? ` (${license.type ?? license})` : ''}\n\n${text}\n`;
  });
  fs.writeFileSync(NOTICES, notices.toSorted((a, b) => (a < b ? -1 : 1)).join(RULE));
}

/** The packages that the last build bundled, as `[name, version]`. */
export function bundledPackages() {
  const notices = fs.readFileSync(NOTICES, 'utf8').split(RULE);
  return notices.map((notice) => /^(\S+) (\d\S*)(?: \(.*\))?\n/.exec(notice)?.slice(1)).filter(Boolean);
}
