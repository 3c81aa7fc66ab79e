subdir('sheets')
