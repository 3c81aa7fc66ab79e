<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/views">
    <file>style.css</file>
    <file>tile.ui</file>
  </gresource>
</gresources>
