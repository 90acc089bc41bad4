<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/">
  <dc:title>Sala de espejos</dc:title>
  <dc:identifier>EJ-004</dc:identifier>
  <dc:creator>Taller de ejemplo</dc:creator>
  <dcterms:created>2004</dcterms:created>
  <dc:type>PhysicalObject</dc:type>
  <dc:description>Una diapositiva proyectada entre dos espejos. Obra inventada, como ejemplo.</dc:description>
</metadata>
