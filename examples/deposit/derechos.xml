<?xml version="1.0" encoding="UTF-8"?>
<RightsDeclarationMD xmlns="http://cosimo.stanford.edu/sdr/metsrights/" RIGHTSCATEGORY="LICENSED">
  <RightsDeclaration>Apache License 2.0</RightsDeclaration>
</RightsDeclarationMD>
