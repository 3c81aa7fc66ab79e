core_tests += {
  'search': files('test-search.c', 'helpers.c'),
  'search-repair': files('test-repair.c', 'helpers.c'),
  'search-state': files('test-state.c', 'helpers.c'),
}
