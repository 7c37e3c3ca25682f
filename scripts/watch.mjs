// Builds once, then bundles again whenever a source file is saved. Only the first build checks types and declares them.
import { watch } from 'rolldown';
import { bundleVendored, ownBundles } from './bundles.mjs';

await import('./build.mjs').catch((error) => console.error(error.message));

const vendored = new Set();
let hasFailed = false;
watch(ownBundles(vendored)).on('event', async (event) => {
  if (event.code === 'START') hasFailed = false;
  if (event.code === 'ERROR') {
    hasFailed = true;
    console.error(event.error.message);
  }
  await event.result?.close();
  if (event.code !== 'END') return;
  try {
    await bundleVendored(vendored);
  } catch (error) {
    hasFailed = true;
    console.error(error.message);
  }
  console.log(`${hasFailed ? 'The build failed' : 'dist/ is up to date'}. Waiting for changes.`);
});
