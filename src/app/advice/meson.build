app_sources += files(
  'advice-page.c',
  'compare-page.c',
  'comparison-view.c',
  'helpers.c',
  'install.c',
  'production-sheet.c',
  'remedy-panel.c',
  'risk-page.c',
  'roll-dialog.c',
  'scenario-dialog.c',
  'work-bar.c',
)
