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
  ## The folder of postgres and initdb. A database opens only with the major version that made it.
  #postgres: /usr/lib/postgresql/18/bin
  ## Folders of jars.
  #jhove: /opt/jhove/bin
  #verapdf: /opt/verapdf/bin

alerts:
  ## Raise an alert for a store that has been offline for this many days, or whose disc is this full.
  #offlineDays: 30
  #fullPercent: 90

## Where alerts go. Try them with "legajo alerts test".
email:
  #server: smtp://mail.example.org:587
  #from: legajo@example.org
  #to: archive@example.org, systems@example.org
  ## The password comes from LEGAJO_SMTP_PASSWORD.
  #user: legajo
webhook:
  ## Or LEGAJO_WEBHOOK_URL. With LEGAJO_WEBHOOK_SECRET, each request is signed.
  #url: https://example.org/hooks/legajo

## The only places that users of the API and the console may name. Each is one folder, or a list.
api:
  ## Where deliveries are read from, besides uploads. An s3:// prefix will do too.
  #deliveries: [/srv/deliveries, /media]
  ## Where exports and restored deliveries are written.
  #exports: /srv/exports
  ## Where an admin may put a store. An s3:// prefix will do too.
  #stores: /mnt
  ## Only if every request comes through a reverse proxy that sets X-Forwarded-For, -Host and -Proto.
  #behindProxy: true

## Servers of your own, in place of those that Legajo starts under this folder
## (or DATABASE_URL, TEMPORAL_ADDRESS and TEMPORAL_NAMESPACE).
database:
  #url: postgresql://legajo@db.example.org/legajo
temporal:
  #address: temporal.example.org:7233
  #namespace: default
`;
}
