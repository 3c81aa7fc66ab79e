cli_sources = files('cli.c', 'input.c', 'json.c', 'main.c')
subdir('shared')
subdir('plan')
subdir('thesis')
subdir('transfer')
subdir('report')
subdir('advice')

lotwright_cli = executable('lotwright-cli', cli_sources,
  dependencies: [core_dep, json_dep],
  install: true,
)
