core_tests += {
  'analysis': files('sample.c', 'test-analysis.c'),
  'charts': files('sample.c', 'test-charts.c'),
  'plan-charts': files('sample.c', 'test-plan-charts.c'),
}
window_tests += {'views': files('sample.c', 'test-views.c')}
