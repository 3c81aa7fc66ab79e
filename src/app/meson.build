app_sources = files(
  'application.c',
  'document-watch.c',
  'document.c',
  'file-chooser.c',
  'history.c',
  'rename-dialog.c',
  'window.c',
)
subdir('shell')
subdir('widgets')
subdir('grid')
subdir('editors')
subdir('transfer')
subdir('views')
subdir('schedule')
subdir('advice')
subdir('methods')

# Linked whole, since nothing refers to the resources by name.
app_dep = declare_dependency(
  link_whole: static_library('lotwright-app', app_sources, ui_resources,
    dependencies: [core_dep, gtk_deps]),
  dependencies: [core_dep, gtk_deps],
)

lotwright = executable('lotwright', 'main.c', link_depends: compiled_schema, dependencies: app_dep, install: true)
