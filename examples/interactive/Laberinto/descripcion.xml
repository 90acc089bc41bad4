<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
  <dc:title>Laberinto</dc:title>
  <dc:identifier>EJ-003</dc:identifier>
  <dc:creator>Taller de ejemplo</dc:creator>
  <dcterms:created>1991</dcterms:created>
  <dc:type>InteractiveResource</dc:type>
  <dc:description>Un laberinto que crece con cada tecla. Obra inventada, como ejemplo.</dc:description>
</metadata>
