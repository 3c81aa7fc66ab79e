core_tests += {
  'explain': files('test-explain.c', 'fixtures.c'),
  'roll': files('test-roll.c', 'fixtures.c'),
  'stress': files('test-stress.c', 'fixtures.c'),
  'scenarios': files('test-scenarios.c', 'fixtures.c'),
  'advice-commands': files('test-commands.c', 'fixtures.c'),
}
window_tests += {'advice-pages': files('test-pages.c', 'fixtures.c')}
