# The copies in the build folder let the program find its examples before it is installed.
example_plants = []
foreach name : ['molding-shop.lotw', 'stamping-line.lotw', 'tv-parts.lotw']
  example_plants += import('fs').copyfile(name, install: true,
    install_dir: datadir / 'lotwright/examples')
endforeach
subdir('spreadsheets')
