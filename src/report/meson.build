core_sources += files(
  'blocks.c',
  'comparison-pages.c',
  'dispatch-pages.c',
  'dispatch.c',
  'overview.c',
  'pages.c',
  'plan-sheets.c',
  'report.c',
  'table.c',
)
subdir('methods')
