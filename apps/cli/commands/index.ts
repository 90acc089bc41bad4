import type { Definition } from '../call';

interface Listed {
  readonly name: string;
  readonly summary: string;
  readonly load: () => Promise<{ define: Definition }>;
}

/** In the order of the help page. */
export const COMMANDS: readonly Listed[] = [
  { name: 'init', summary: 'create a home', load: () => import('./init.js') },
  {
    name: 'doctor',
    summary: 'which services and tools are there, and how to get the rest',
    load: () => import('./doctor.js'),
  },
  {
    name: 'check',
    summary: 'what an ingest would rename, remove, convert or refuse',
    load: () => import('./check.js'),
  },
  {
    name: 'ingest',
    summary: 'turn deliveries into verified packages in every store',
    load: () => import('./ingest.js'),
  },
  { name: 'runs', summary: 'runs and their steps; retry, cancel or reject', load: () => import('./runs.js') },
  { name: 'review', summary: 'deliveries that wait for a decision', load: () => import('./review.js') },
  { name: 'packages', summary: 'the catalogue', load: () => import('./packages.js') },
  {
    name: 'validate',
    summary: 'check any BagIt folder, and the profile if it is a package',
    load: () => import('./validate.js'),
  },
  { name: 'restore', summary: 'write a delivery again, as it came', load: () => import('./restore.js') },
  { name: 'store', summary: 'the places that hold copies', load: () => import('./store.js') },
  { name: 'events', summary: 'the event log', load: () => import('./events.js') },
  {
    name: 'status',
    summary: 'holdings, copies, fixity age, open alerts and running work',
    load: () => import('./status.js'),
  },
  {
    name: 'export',
    summary: 'write packages, or parts of them, to a folder or a ZIP',
    load: () => import('./export.js'),
  },
  { name: 'fixity', summary: 'read the copies, and repair what is damaged', load: () => import('./fixity.js') },
  { name: 'schedule', summary: 'the work that runs by itself', load: () => import('./schedule.js') },
  { name: 'alerts', summary: 'what needs a person', load: () => import('./alerts.js') },
  { name: 'metadata', summary: 'give packages a new record, as a new version', load: () => import('./metadata.js') },
  {
    name: 'migration',
    summary: 'move holdings off a format, with the owner’s consent',
    load: () => import('./migration.js'),
  },
  { name: 'audit', summary: 'prove the event log unaltered', load: () => import('./audit.js') },
  { name: 'rebuild', summary: 'fill an empty home from one store', load: () => import('./rebuild.js') },
  { name: 'plan', summary: 'preservation plans and their versions', load: () => import('./plan.js') },
  { name: 'depositor', summary: 'whose the holdings are', load: () => import('./depositor.js') },
  { name: 'formats', summary: 'the formats that the archive holds', load: () => import('./formats.js') },
  { name: 'search', summary: 'find packages by their descriptions and their files', load: () => import('./search.js') },
  { name: 'premis', summary: 'a package’s whole history as one PREMIS document', load: () => import('./premis.js') },
  { name: 'dspace', summary: 'a package in DSpace’s Simple Archive Format', load: () => import('./dspace.js') },
  { name: 'report', summary: 'activity, load and audit reports', load: () => import('./report.js') },
  { name: 'deposit', summary: 'the register of hand-overs', load: () => import('./deposit.js') },
  { name: 'user', summary: 'who may use the API and the console', load: () => import('./user.js') },
  { name: 'serve', summary: 'keep the services and a worker running, until stopped', load: () => import('./serve.js') },
  { name: 'worker', summary: 'a worker alone, until stopped', load: () => import('./worker.js') },
];
