app_sources += files(
  'background-write.c',
  'chart-export.c',
  'chart-view.c',
  'labels.c',
  'list-table.c',
  'scrolling.c',
  'spin-button.c',
  'tile.c',
)
