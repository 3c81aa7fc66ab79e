# Each folder lists its programs as `core_tests += {'name': files(...)}`, or as window_tests if they
# need a display.
core_tests = {}
window_tests = {}
subdir('support')
subdir('core')
subdir('window')
subdir('search')
subdir('bounds')
subdir('thesis')
subdir('transfer')
subdir('editors')
subdir('views')
subdir('schedule')
subdir('advice')

test_env = {
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'fatal-warnings',
  'GIO_USE_VFS': 'local',
}

foreach name, sources : core_tests
  test(name, executable('test-' + name, sources, dependencies: support_dep),
    suite: 'core', protocol: 'tap', env: test_env, timeout: 300, depends: lotwright_cli)
endforeach

foreach name, sources : window_tests
  test(name, find_program('../build-aux/headless'),
    args: executable('test-' + name, sources, dependencies: window_support_dep,
      link_depends: compiled_schema),
    suite: 'window', protocol: 'tap', env: test_env, timeout: 300, depends: lotwright_cli)
endforeach
