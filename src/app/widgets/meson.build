app_sources += files(
  'chart-export.c',
  'chart-view.c',
  'list-table.c',
  'tile.c',
)
