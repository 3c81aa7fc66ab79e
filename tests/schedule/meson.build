core_tests += {
  'edit': files('shop.c', 'test-edit.c'),
  'gantt': files('shop.c', 'test-gantt.c'),
  'report': files('shop.c', 'test-report.c'),
}
window_tests += {'schedule-page': files('shop.c', 'test-schedule-page.c')}

executable('gantt-benchmark', 'gantt-benchmark.c', dependencies: core_dep)
