export const DEFAULT_INSTITUTION = 'Unnamed institution';
export const DEFAULT_PROFILE = 'library';

/** The `legajo.yaml` of a new home. A JSON string is also a YAML one, whatever it holds. */
export function settingsTemplate(institution: string, profile: string): string {
  return `# The settings of this Legajo home. To use a line that is switched off, remove its "#".
# Relative paths start from this folder. Stores are not set here: see "legajo store add".

## Who keeps the archive. Every package names it.
institution: ${JSON.stringify(institution)}

## The packaging norm of an ingest that names none: library or media-art.
profile: ${profile}

## A folder of XML schemas, to validate each METS against its XSDs (or LEGAJO_SCHEMAS).
#schemas: /usr/local/share/legajo/schemas

## Where works are prepared. It needs room for the works in progress, with their conversions.
#staging: staging

## How many works are ingested at once. By default one for each core, from 2 to 8.
#concurrency: 4

antivirus:
  ## Where clamd listens (or LEGAJO_CLAMD_SOCKET). By default Legajo looks for the system's; "none" stops that.
  #socket: /run/clamav/clamd.ctl
  ## Hold a work when one of its files could not be scanned.
  #required: true

## A program named here wins over the one that Legajo would install or find on the PATH.
tools:
  #python: /usr/bin/python3
  #temporal: /usr/local/bin/temporal
  #ffmpeg: /usr/bin/ffmpeg
  #ghostscript: /usr/bin/gs
  #java: /usr/bin/java
  #maven: /usr/bin/mvn
  ## Folders of jars.
  #jhove: /opt/jhove/bin
  #verapdf: /opt/verapdf/bin

## Servers of your own, in place of those that Legajo starts under this folder
## (or DATABASE_URL, TEMPORAL_ADDRESS and TEMPORAL_NAMESPACE).
database:
  #url: postgresql://legajo@db.example.org/legajo
temporal:
  #address: temporal.example.org:7233
  #namespace: default
`;
}
