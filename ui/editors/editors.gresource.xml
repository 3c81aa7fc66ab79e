<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/editors">
    <file>editor-page.ui</file>
    <file>problems-page.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
