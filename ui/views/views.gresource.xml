<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/views">
    <file>capacity-page.ui</file>
    <file>costs-page.ui</file>
    <file>presentation.ui</file>
    <file>stock-page.ui</file>
    <file>style.css</file>
    <file>summary-page.ui</file>
    <file>tile.ui</file>
    <file>workforce-page.ui</file>
  </gresource>
</gresources>
