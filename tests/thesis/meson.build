core_tests += {
  'formulations': files('test-formulations.c'),
  'generate': files('test-generate.c'),
  'hierarchical': files('test-hierarchical.c'),
  'thesis-commands': files('test-commands.c'),
}
window_tests += {'methods-page': files('test-methods-page.c')}
