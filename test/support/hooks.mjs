import { removeProjects } from './folder.mjs';

// Tests state the environment that they need; what the machine has must not reach them.
for (const name of ['CI', 'GITHUB_ACTIONS', 'FORCE_COLOR', 'NODE_EXTRA_CA_CERTS']) delete process.env[name];
process.env.SOURCE_DATE_EPOCH = String(Date.UTC(2030, 4, 17, 9) / 1000);

export const mochaHooks = { afterEach: removeProjects };
