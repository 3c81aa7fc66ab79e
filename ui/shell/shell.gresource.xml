<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lotwright/Lotwright/shell">
    <file>chooser.ui</file>
    <file>plan-options.ui</file>
    <file>preferences.ui</file>
    <file>solve-strip.ui</file>
    <file>style.css</file>
    <file>welcome.ui</file>
    <file>window.ui</file>
  </gresource>
  <gresource prefix="/org/lotwright/Lotwright/gtk">
    <file>help-overlay.ui</file>
  </gresource>
</gresources>
