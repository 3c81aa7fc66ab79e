<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/transfer">
    <file>import-dialog.ui</file>
    <file>mapping-form.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
