core_tests += {'checks': files('checks.c')}
window_tests += {
  'grid': files('desk.c', 'grid.c'),
  'editors': files('desk.c', 'editors.c'),
}
