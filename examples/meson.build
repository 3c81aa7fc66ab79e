# The copies in the build folder let the program find its examples before it is installed.
foreach name : ['molding-shop.lotw', 'stamping-line.lotw', 'tv-parts.lotw']
  configure_file(input: name, output: name, copy: true, install_dir: datadir / 'lotwright/examples')
endforeach
subdir('spreadsheets')
