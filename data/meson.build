# The program loads its schema from a folder of its own, so it runs under any prefix.
compiled_schema = custom_target('gschemas.compiled',
  input: app_id + '.gschema.xml',
  output: 'gschemas.compiled',
  command: [find_program('glib-compile-schemas'), '--strict', '--targetdir=@OUTDIR@',
    meson.current_source_dir()],
  build_by_default: true,
  install: true,
  install_dir: datadir / 'lotwright/schemas',
)

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
install_data('lotwright.xsd', install_dir: datadir / 'lotwright')
install_data('lotwright-cli.bash', rename: 'lotwright-cli',
  install_dir: datadir / 'bash-completion/completions')
