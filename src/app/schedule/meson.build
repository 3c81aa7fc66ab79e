app_sources += files(
  'apply.c',
  'editing.c',
  'exports.c',
  'gantt-input.c',
  'gantt-view.c',
  'lot-dialog.c',
  'repair.c',
  'schedule-page.c',
  'schedule.c',
)
