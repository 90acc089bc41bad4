<?xml version="1.0" encoding="UTF-8"?>
<datos_custodia xmlns="http://galan.uc3m.es/~jroble/datos_custodia/">
  <institucion valor="Biblioteca de ejemplo"/>
  <fondo nivel="1" valor="Fondo antiguo"/>
  <digitalizacion valor="2026"/>
</datos_custodia>
