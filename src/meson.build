configure_file(output: 'config.h', configuration: {
  'LW_APP_ID': '"@0@"'.format(app_id),
  'LW_VERSION': '"@0@"'.format(meson.project_version()),
  'LW_DATADIR': '"@0@"'.format(datadir),
  'LW_LOCALEDIR': '"@0@"'.format(get_option('prefix') / get_option('localedir')),
  'GETTEXT_PACKAGE': '"lotwright"',
})
src_include = include_directories('.')

# Everything below the window and the command line. It needs no GTK and no display.
core_sources = []
subdir('model')
subdir('io')
subdir('solver')
subdir('analysis')
subdir('charts')
subdir('advice')
subdir('report')

core_deps = [base_deps, io_deps, drawing_deps]
core_dep = declare_dependency(
  link_with: static_library('lotwright-core', core_sources, dependencies: [core_deps, cbc_dep]),
  include_directories: src_include,
  dependencies: core_deps,
)

subdir('cli')
subdir('app')
