<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
  <dc:title>Postal animada</dc:title>
  <dc:identifier>EJ-002</dc:identifier>
  <dc:creator>Taller de ejemplo</dc:creator>
  <dcterms:created>1999</dcterms:created>
  <dc:type>MovingImage</dc:type>
  <dc:description>La postal, en vídeo. Obra inventada, como ejemplo.</dc:description>
  <dcterms:isVersionOf>EJ-001</dcterms:isVersionOf>
</metadata>
