// Installs the toolbox groups that are named, so that no test spends its time limit on a download.
import { toolboxes } from './toolboxes.mjs';

await toolboxes(...process.argv.slice(2));
