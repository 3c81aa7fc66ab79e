app_sources += files(
  'capacity-page.c',
  'costs-page.c',
  'lot-list.c',
  'presentation.c',
  'stock-lists.c',
  'stock-page.c',
  'summary-page.c',
  'views.c',
  'workforce-page.c',
)
