project('lotwright', 'c', 'cpp',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'cpp_std=c++17', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.lotwright.Lotwright'
datadir = get_option('prefix') / get_option('datadir')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Lotwright"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # Callbacks must take the parameters of their signal, used or not.
  '-Wno-unused-parameter',
  '-Wshadow', '-Wformat=2', '-Wundef', '-Wvla', '-Wpointer-arith', '-Wimplicit-fallthrough',
  # Translated formats are never literals; msgfmt checks them.
  '-Wno-format-nonliteral',
  language: ['c', 'cpp'],
)
add_project_arguments(
  '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wold-style-definition', '-Wwrite-strings',
  # Tables of actions and options leave their last members zero.
  '-Wno-missing-field-initializers',
  language: 'c',
)

base_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  cc.find_library('m'),
]
io_deps = [
  dependency('libxml-2.0', include_type: 'system'),
  dependency('libarchive', include_type: 'system'),
  dependency('uchardet', include_type: 'system'),
  dependency('xlsxwriter', include_type: 'system'),
  cc.find_library('csv', has_headers: 'csv.h'),
]
drawing_deps = [
  dependency('pangocairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('cairo-svg', include_type: 'system'),
]
cbc_dep = dependency('cbc', version: '>= 2.10', include_type: 'system')
json_dep = dependency('json-glib-1.0', include_type: 'system')
gtk_deps = [
  dependency('gtk4', version: '>= 4.8', include_type: 'system'),
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
]

subdir('po')
subdir('data')
subdir('icons')
subdir('examples')
subdir('ui')
subdir('src')
subdir('data/man')

installed_targets = [lotwright, lotwright_cli, catalogs, desktop_file, metainfo_file, cli_man_page,
  example_plants]
alias_target('programs', installed_targets)
subdir('tests')

install_data('README.md', 'LICENSE', install_dir: datadir / 'doc/lotwright')
install_subdir('docs', install_dir: datadir / 'doc/lotwright')
gnome.post_install(
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
