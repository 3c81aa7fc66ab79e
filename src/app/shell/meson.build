app_sources += files(
  'chooser.c',
  'disk-watch.c',
  'files.c',
  'plan-options.c',
  'planning.c',
  'preferences.c',
  'recovery-store.c',
  'recovery.c',
  'sidebar.c',
  'solve-strip.c',
  'welcome.c',
)
