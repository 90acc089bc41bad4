<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title>Retrato</dc:title>
  <dc:identifier>EJ-003</dc:identifier>
  <dc:creator>Taller de ejemplo</dc:creator>
  <dc:type>Image</dc:type>
  <dc:description>Una fotografía. Obra inventada, como ejemplo.</dc:description>
</metadata>
