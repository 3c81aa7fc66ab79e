core_sources += files(
  'capacity.c',
  'costs.c',
  'lateness.c',
  'summary.c',
  'workforce.c',
)

subdir('checks')
