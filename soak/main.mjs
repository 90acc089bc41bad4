// The soak: see docs/soak.md.
import { forgetOwnArchive } from '../scripts/own-archive.mjs';
import { requireTypeScript } from '../scripts/require-typescript.mjs';

forgetOwnArchive();
process.exit(await requireTypeScript('soak/command.ts').run(process.argv.slice(2)));
