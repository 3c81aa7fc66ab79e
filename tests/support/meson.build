support_args = [
  '-DLW_SOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  '-DLW_BUILD_ROOT="@0@"'.format(meson.project_build_root()),
]
tests_include = include_directories('..')

support_dep = declare_dependency(
  link_with: static_library('support', 'exhaustive.c', 'support.c', 'tiny.c',
    c_args: support_args, include_directories: tests_include, dependencies: core_dep),
  include_directories: tests_include,
  dependencies: [core_dep, json_dep],
)

window_support_deps = [support_dep, app_dep, dependency('gtk4-x11', include_type: 'system')]
window_support_dep = declare_dependency(
  link_with: static_library('window-support', 'window.c', dependencies: window_support_deps),
  dependencies: window_support_deps,
)
