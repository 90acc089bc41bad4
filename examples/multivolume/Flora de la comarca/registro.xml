<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nam a2200000 i 4500</leader>
  <controlfield tag="001">M0001</controlfield>
  <controlfield tag="003">EJEMPLO</controlfield>
  <datafield tag="245" ind1="0" ind2="0">
    <subfield code="a">Flora de la comarca</subfield>
  </datafield>
</record>
