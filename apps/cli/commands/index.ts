import type { Definition } from '../call';

type Listed = readonly [name: string, summary: string, load: () => Promise<{ define: Definition }>];

/** Under the headings of the help page. */
export const COMMANDS: Readonly<Record<string, readonly Listed[]>> = {
  'Setting up:': [
    ['init', 'create a home', () => import('./init.js')],
    ['doctor', 'which services and tools are there, and how to get the rest', () => import('./doctor.js')],
    ['serve', 'the API, the console, the schedules and a worker, until stopped', () => import('./serve.js')],
    ['worker', 'a worker alone, until stopped', () => import('./worker.js')],
    ['store', 'the places that hold copies', () => import('./store.js')],
    ['depositor', 'whose the holdings are', () => import('./depositor.js')],
    ['plan', 'preservation plans and their versions', () => import('./plan.js')],
    ['user', 'who may use the API and the console', () => import('./user.js')],
  ],
  'Taking in:': [
    ['deposit', 'the register of hand-overs', () => import('./deposit.js')],
    ['check', 'what an ingest would rename, remove, convert or refuse', () => import('./check.js')],
    ['ingest', 'turn deliveries into verified packages in every store', () => import('./ingest.js')],
    ['runs', 'runs and their steps; retry, cancel or reject', () => import('./runs.js')],
    ['review', 'deliveries that wait for a decision', () => import('./review.js')],
  ],
  'Keeping:': [
    ['status', 'holdings, copies, fixity age, open alerts and running work', () => import('./status.js')],
    ['alerts', 'what needs a person', () => import('./alerts.js')],
    ['fixity', 'read the copies, and repair what is damaged', () => import('./fixity.js')],
    ['schedule', 'the work that runs by itself', () => import('./schedule.js')],
    ['formats', 'the formats that the archive holds', () => import('./formats.js')],
    ['metadata', 'give packages a new record, as a new version', () => import('./metadata.js')],
    ['migration', 'move holdings off a format, with the owner’s consent', () => import('./migration.js')],
    ['rebuild', 'fill an empty home from one store', () => import('./rebuild.js')],
  ],
  'Taking out:': [
    ['packages', 'the catalogue', () => import('./packages.js')],
    ['search', 'find packages by their descriptions and their files', () => import('./search.js')],
    ['restore', 'write a delivery again, as it came', () => import('./restore.js')],
    ['export', 'write packages, or parts of them, to a folder or a ZIP', () => import('./export.js')],
    ['premis', 'a package’s whole history as one PREMIS document', () => import('./premis.js')],
    ['dspace', 'a package in DSpace’s Simple Archive Format', () => import('./dspace.js')],
  ],
  'Auditing:': [
    ['events', 'the event log', () => import('./events.js')],
    ['audit', 'prove the event log unaltered', () => import('./audit.js')],
    ['validate', 'check any BagIt folder, and the profile if it is a package', () => import('./validate.js')],
    ['report', 'activity, load and audit reports', () => import('./report.js')],
  ],
};
