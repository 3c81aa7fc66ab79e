install_man('lotwright.1')

cli_man_page = custom_target('lotwright-cli.1',
  input: 'lotwright-cli.1.in',
  output: 'lotwright-cli.1',
  command: [find_program('../../build-aux/man-page.py'), lotwright_cli, '@INPUT@'],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
