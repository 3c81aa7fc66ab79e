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
subdir('project')

test_env = {
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_DEBUG': 'fatal-warnings',
  'GIO_USE_VFS': 'local',
  # Meson would have malloc() fill every block, and CBC takes large ones by the thousand.
  'MALLOC_PERTURB_': '0',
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

# Without -Dfuzz the targets are only compiled, which keeps them from going stale.
fuzz_targets = {
  'lotw': 'core/fuzz-lotw.c',
  'csv': 'transfer/fuzz-csv.c',
  'workbook': 'transfer/fuzz-workbook.c',
}
foreach name, source : fuzz_targets
  build_target('fuzz-' + name, source, dependencies: support_dep, link_args: '-fsanitize=fuzzer',
    target_type: get_option('fuzz') ? 'executable' : 'static_library')
endforeach

add_test_setup('plain', is_default: true, env: {'LC_ALL': 'C.UTF-8'})

# Turkish has a decimal comma, and its "I" and "i" are different letters.
if import('fs').exists('/usr/share/i18n/locales/tr_TR')
  custom_target('turkish-locale', output: 'tr_TR.UTF-8', build_by_default: true,
    command: ['localedef', '--inputfile=tr_TR', '--charmap=UTF-8', './@OUTPUT@'])
  add_test_setup('turkish', exclude_suites: 'project',
    env: {'LC_ALL': 'tr_TR.UTF-8', 'LOCPATH': meson.current_build_dir()})
endif

add_test_setup('sanitize', exclude_suites: 'project', timeout_multiplier: 2, env: {
  'LC_ALL': 'C.UTF-8',
  'G_SLICE': 'always-malloc',
  'ASAN_OPTIONS': 'exitcode=9',
  'UBSAN_OPTIONS': 'exitcode=9:halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'exitcode=9:print_suppressions=0:suppressions=@0@/support/leaks.supp'.format(
    meson.current_source_dir()),
})
