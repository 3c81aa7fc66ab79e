<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/schedule">
    <file>export-form.ui</file>
    <file>lot-dialog.ui</file>
    <file>schedule-page.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
