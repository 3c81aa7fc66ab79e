<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/methods">
    <file>methods-page.ui</file>
    <file>template-dialog.ui</file>
  </gresource>
</gresources>
