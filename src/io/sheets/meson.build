core_sources += files(
  'clipboard.c',
  'csv-write.c',
  'dates.c',
  'values.c',
  'workbook.c',
  'xlsx-write.c',
)
