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
