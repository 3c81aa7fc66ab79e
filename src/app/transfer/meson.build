app_sources += files(
  'import-dialog.c',
  'import-outcome.c',
  'mapping-form.c',
  'sheet-preview.c',
  'transfer.c',
)
