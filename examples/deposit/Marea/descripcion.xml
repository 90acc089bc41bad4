<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
  <dc:title>Marea</dc:title>
  <dc:creator>Taller de ejemplo</dc:creator>
  <dcterms:created>1998</dcterms:created>
  <dc:type>Image</dc:type>
  <dc:description>Imagen generada por ordenador. Obra inventada, como ejemplo.</dc:description>
  <dc:language>spa</dc:language>
</metadata>
