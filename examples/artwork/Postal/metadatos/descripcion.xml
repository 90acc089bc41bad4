<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
  <dc:title>Postal</dc:title>
  <dc:identifier>EJ-001</dc:identifier>
  <dc:creator>Taller de ejemplo</dc:creator>
  <dcterms:created>1987</dcterms:created>
  <dc:type>Image</dc:type>
  <dc:description>Una postal impresa por las dos caras. Obra inventada, como ejemplo.</dc:description>
</metadata>
