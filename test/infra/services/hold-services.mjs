// Stands in for a command: opens the services of its home, prints where they are, and closes them when its input ends.
import { once } from 'node:events';
import { createHome, resolveHome } from '../../../dist/infra/home/home.js';
import { loadSettings } from '../../../dist/infra/home/settings.js';
import { openServices } from '../../../dist/infra/services/open-services.js';

const home = resolveHome(undefined, process.env);
createHome(home);
const services = await openServices(home, loadSettings(home, process.env), {
  temporal: process.argv.includes('temporal'),
});
console.log(JSON.stringify(services));
await once(process.stdin.resume(), 'end');
await services.close();
